import { applyEdit, blankProfile, type BindingEdit } from '@/shared/binding/edits';
import { suggestionsOf, type Suggestion } from '@/shared/binding/suggestions';
import type { BindingEffect } from '@/shared/messages/binding';
import type { PageRecord } from '@/shared/page/types';
import { listResults } from '@/shared/report/list-results';
import { reportControl } from '@/shared/report/report-control';
import { groupFindings } from '@/shared/report/same-fault';
import { createConfirmer } from '@/shared/verdict/confirm-bindings';
import type { Judgement } from '@/shared/verdict/judge';
import { isFinding } from '@/shared/verdict/types';
import { judgementOf, rolesSeenOn, trialJudgement } from '../record/role-judges';
import type { TabContext } from '../tabs';

const MOST_SUGGESTIONS = 500;

/** What is unsure on the tab's page, and on every page of the site's record. */
export async function siteSuggestions(context: TabContext, page: PageRecord | undefined): Promise<Suggestion[]> {
  const { site, catalog } = context;
  if (!catalog) return [];
  const roles = ['', ...(await rolesSeenOn(site.id))];
  const pages = (await Promise.all(roles.map((role) => judgementOf(site.id, context, role)))).flatMap(
    (each) => each.pages,
  );
  const gated = pages
    .flatMap(({ results }) => results)
    .filter(({ ui, backend }) => ui === 'absent' || ui === 'disabled' || backend === 'refused');
  const all = [...(page ? [page] : []), ...pages.map((each) => each.page)];
  return suggestionsOf(all, catalog, new Set(gated.map(({ key }) => key))).slice(0, MOST_SUGGESTIONS);
}

/** One entry for each fault, which is the same whatever its control is bound to. */
function faultsIn(judgements: Judgement[]): Set<string> {
  const results = judgements.flatMap((judgement) => [...listResults(judgement).values()]);
  const findings = results.map(createConfirmer(results)).filter(({ verdict }) => isFinding(verdict));
  return new Set(
    groupFindings(findings.map((result) => reportControl(result))).map(({ finding: { role, page, section, name } }) =>
      JSON.stringify([role, page, section, name]),
    ),
  );
}

/** How some edits would change the findings of all that was seen. */
export async function effectOf({ site, catalog, profile }: TabContext, edits: BindingEdit[]): Promise<BindingEffect> {
  const edited = edits.reduce(applyEdit, profile ?? blankProfile(site.origin, catalog?.id, []));
  const roles = await rolesSeenOn(site.id);
  const before = faultsIn(await Promise.all(roles.map((role) => judgementOf(site.id, { catalog, profile }, role))));
  const after = faultsIn(
    await Promise.all(roles.map((role) => trialJudgement(site.id, { catalog, profile: edited }, role))),
  );
  const kept = [...after].filter((fault) => before.has(fault)).length;
  return { added: after.size - kept, removed: before.size - kept };
}
