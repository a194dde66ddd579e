import type { Documents } from '@/shared/binding/identify';
import { parseAssignment } from '@/shared/decision/persona';
import type { Entry } from '@/shared/record/entries';
import { ownersFor } from '@/shared/record/merge';
import { entryOf } from '@/shared/util/entry-of';
import { createJudge, type Judge, type Judgement } from '@/shared/verdict/judge';
import { siteRecords } from './site-records';

// A tab's judge leaves out what a role did before the tab's view began. These judge all that a site's record holds.

type Held = Documents & { judges: Map<string, { judge: Judge; filled: Promise<void> }> };

const sites = new Map<string, Held>();

export const forgetRoleJudges = (siteId: string): void => void sites.delete(siteId);

export function tellRoleJudges(siteId: string, entries: Entry[]): void {
  for (const { judge } of sites.get(siteId)?.judges.values() ?? []) judge.add(entries);
}

/** With no role, it gives the admin's pages. */
function startJudge(
  siteId: string,
  { catalog, profile }: Documents,
  role: string,
): { judge: Judge; filled: Promise<void> } {
  const persona = role ? { assignments: role.split(', ').map((each) => parseAssignment(each, catalog)) } : undefined;
  const judge = createJudge({ catalog, profile, persona });
  return { judge, filled: siteRecords.read(siteId, ownersFor(role)).then(judge.add) };
}

export async function judgementOf(siteId: string, documents: Documents, role = ''): Promise<Judgement> {
  const { catalog, profile } = documents;
  if (sites.get(siteId)?.catalog !== catalog || sites.get(siteId)?.profile !== profile) sites.delete(siteId);
  const { judges } = entryOf(sites, siteId, () => ({ catalog, profile, judges: new Map() }));
  const { judge, filled } = entryOf(judges, role.toLowerCase(), () => startJudge(siteId, documents, role));
  await filled;
  return judge.judge();
}

/** What the record would give under other documents. */
export async function trialJudgement(siteId: string, documents: Documents, role: string): Promise<Judgement> {
  const { judge, filled } = startJudge(siteId, documents, role);
  await filled;
  return judge.judge();
}

const isOwnPage = ({ kind, account }: Entry): boolean => kind === 'page' && !account.reference && !account.narrowed;

export const hasOwnPages = async (siteId: string, role: string): Promise<boolean> =>
  (await siteRecords.read(siteId, ownersFor(role).slice(-1))).some(isOwnPage);

/** The roles that were signed in on a site since the browser started. */
export async function rolesSeenOn(siteId: string): Promise<string[]> {
  const roles = (await siteRecords.read(siteId)).filter(isOwnPage).map(({ account }) => account.roles);
  return [...new Map(roles.map((role) => [role.toLowerCase(), role])).values()];
}
