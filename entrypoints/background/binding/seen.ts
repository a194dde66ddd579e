import { personaLabel } from '@/shared/decision/persona';
import { seenHere, type SeenHere } from '@/shared/page/seen';
import { mergeSeen, type SeenByRole } from '@/shared/profile/seen-schema';
import { givenTo } from '@/shared/verdict/given';
import { hasOwnPages, judgementOf } from '../record/role-judges';
import type { TabContext } from '../tabs';

/** What the record shows these roles to have been given. */
export async function seenInRecord(context: TabContext, roles: readonly string[]): Promise<SeenByRole> {
  const given = roles.map(async (role) => {
    const { pages } = await judgementOf(context.site.id, context, role);
    return [role.toLowerCase(), givenTo(pages)] as const;
  });
  return Object.fromEntries(await Promise.all(given));
}

/** What the previewed role was given at an address, by the record or else by the profile. */
export async function seenInPreview(context: TabContext, url: string): Promise<SeenHere | undefined> {
  const { view } = context.state;
  if (view?.mode !== 'preview' || view.compareWith || view.narrowed) return undefined;
  const role = personaLabel(view.persona);
  const recorded = await seenInRecord(context, (await hasOwnPages(context.site.id, role)) ? [role] : []);
  return seenHere(mergeSeen(context.profile?.seen, recorded)[role.toLowerCase()], url);
}
