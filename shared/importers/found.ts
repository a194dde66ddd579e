import { foldName } from '@/shared/catalog/names';
import { entryOf } from '@/shared/util/entry-of';
import type { Content } from './content';
import type { DraftTable } from './draft';
import { contentOfOrchestrator, unreadGrants } from './exports/orchestrator';
import type { Terms } from './meanings';
import { contentOfPolicy, missingParents } from './policy/content';
import { ANY, type Policy } from './policy/policy';
import type { TeamFile } from './team-file';
import { fold } from './words/word-list';

/** What a reader makes of a file. */
export type Found = { title?: string; notices?: string[]; terms?: Terms } & (
  | { kind: 'tables'; tables: DraftTable[] }
  | { kind: 'export'; format: string; content: Content }
  | { kind: 'team'; team: TeamFile }
);

const SHOWN_NOTICES = 10;

/** These roles may do more than the source shows, for the reasons that the notices give. */
const withIncomplete = (policy: Policy, names: string[], notices: string[]): Policy => ({
  ...policy,
  roles: [...policy.roles, ...names.map((name) => ({ name, incomplete: true }))],
  notices: [...policy.notices, ...notices],
});

/** In many apps, one permission of such a name stands for all the others. */
const MASTER_KEY = /^(administrator|admin|super[_ -]?(user|admin)|root|full_access|all_permissions|manage[_ ]all)$/i;

function withMasterKeys(policy: Policy): Policy {
  const keys = policy.rules.filter(
    ({ capability, effect, role }) => effect === 'allow' && role !== ANY && MASTER_KEY.test(capability),
  );
  return withIncomplete(
    policy,
    keys.map(({ role }) => role),
    keys.map(
      ({ role, capability }) =>
        `${role} has “${capability}”, which may stand for every permission, so its other cells are unknown.`,
    ),
  );
}

/** A slip in one row of a list, such as "Admin.", may make a second role and take that row from the first. */
function withLookalikes(policy: Policy): Policy {
  const firsts = new Map<string, string>();
  const names = new Set([...policy.roles.map(({ name }) => name), ...policy.rules.map(({ role }) => role)]);
  const pairs = [...names].flatMap((name) => {
    const first = entryOf(firsts, fold(name).replace(/[.,;:]$/, ''), () => name);
    return foldName(first) === foldName(name) ? [] : [[first, name]];
  });
  return withIncomplete(
    policy,
    pairs.flat(),
    pairs.map(
      ([first, name]) =>
        `“${first}” and “${name}” are read as two roles, and their other cells are unknown. If they are one, spell them alike.`,
    ),
  );
}

export function ofPolicy(format: string, written: Policy): Found {
  const policy = withLookalikes(withMasterKeys(written));
  const content = contentOfPolicy(policy);
  const notices = [...new Set([...policy.notices, ...missingParents(policy)])];
  const rest = notices.splice(SHOWN_NOTICES).length;
  return {
    kind: 'export',
    format,
    content,
    notices: rest ? [...notices, `More notices like these: ${rest}.`] : notices,
  };
}

export function ofOrchestrator(roles: unknown[]): Found {
  const notices = unreadGrants(roles)
    .slice(0, SHOWN_NOTICES)
    .map(({ role, capability, printed }) => `“${printed}” could not be read, so ${capability} is unknown for ${role}.`);
  return { kind: 'export', format: 'Orchestrator roles', content: contentOfOrchestrator(roles), notices };
}
