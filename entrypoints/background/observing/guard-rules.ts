import { createDecider } from '@/shared/decision/decider';
import { decideRequirement } from '@/shared/decision/requirement';
import { ACTING_PATTERNS } from '@/shared/http/acting-address';
import { blockedAddresses } from '@/shared/http/blocked-requests';
import { PASS } from '@/shared/http/tap-protocol';
import type { TabReport } from '@/shared/messages/tab';
import { inTurn } from '../in-turn';
import { refreshAgents } from '../agents';
import { auditTabs } from '../audit/audit-tab';
import { blockedInAudit, policyRule } from '../audit/rules';
import { getTab, tabContext, updateTab, type TabContext } from '../tabs';

type Rule = chrome.declarativeNetRequest.Rule;
type Condition = chrome.declarativeNetRequest.RuleCondition;

/** Lower ids are those of saved accounts and impersonation. */
const FIRST_ID = 1_000_000;

const SCRIPTS = ['xmlhttprequest', 'ping', 'other'] as const;
/** What a page loads by naming an address, which no script can hold. */
const EMBEDDED = ['sub_frame', 'image', 'media', 'object', 'script', 'stylesheet'] as const;
const READS = ['get', 'head', 'options'] as const;

const support = new Map<string, boolean>();

async function isSupported(regex: string): Promise<boolean> {
  const known =
    support.get(regex) ??
    (await chrome.declarativeNetRequest.isRegexSupported({ regex, isCaseSensitive: false })).isSupported;
  support.set(regex, known);
  return known;
}

async function deniedAddresses({ state, catalog, profile }: TabContext, report?: TabReport): Promise<Condition[]> {
  if (!state.view || !catalog || !profile) return [];
  const decider = createDecider(catalog, state.view.persona);
  const { scope, facts } = report?.page ?? {};
  const context = { scope, facts, scopeUnknown: !!profile.scope?.length && scope === undefined };
  // A row's facts can allow what the page's deny, and a rule cannot tell rows apart.
  const allowedSomewhere = new Set(
    report?.results.flatMap(({ bindingId, catalog: effect }) => (effect === 'deny' ? [] : bindingId)),
  );
  const hasRowFacts = profile.facts?.some(({ within }) => within === 'row');
  const blocked = blockedAddresses(profile, ({ id, requires }) => {
    if (allowedSomewhere.has(id) || (hasRowFacts && !report)) return false;
    return decideRequirement(decider, requires, context).effect === 'deny';
  });
  return Promise.all(
    blocked.map(async ({ regex, glob }) => ({
      ...((await isSupported(regex)) ? { regexFilter: regex } : { urlFilter: glob }),
      resourceTypes: [...EMBEDDED],
    })),
  );
}

/** Blocks a tab's writes, and `more`, unless the guard has given them the pass. */
function blockingRules(tabId: number, origin: string, more: Condition[]): Omit<Rule, 'id'>[] {
  const blocked: Condition[] = [
    { resourceTypes: [...SCRIPTS], excludedRequestMethods: [...READS] },
    {
      resourceTypes: ['sub_frame'],
      excludedRequestMethods: [...READS],
      excludedInitiatorDomains: [new URL(origin).hostname],
    },
    ...ACTING_PATTERNS.map((regexFilter) => ({ regexFilter, resourceTypes: [...SCRIPTS, ...EMBEDDED] })),
    ...more,
  ];
  const tabIds = [tabId];
  return [
    { priority: 101, action: { type: 'allow' }, condition: { urlFilter: `${PASS}|`, tabIds } },
    ...blocked.map((condition) => ({
      priority: 100,
      action: { type: 'block' as const },
      condition: { ...condition, tabIds },
    })),
  ];
}

async function rulesFor(tabId: number, report: TabReport | undefined): Promise<Omit<Rule, 'id'>[]> {
  const audit = await auditTabs.get(tabId);
  if (audit) return [policyRule(tabId, audit), ...blockingRules(tabId, audit.origin, blockedInAudit(audit))];
  const context = await tabContext(tabId);
  if (context?.state.view?.mode !== 'preview') return [];
  // On another site, such as a sign-in page, no tap could add the pass.
  const { url = '', pendingUrl = '' } = (await chrome.tabs.get(tabId).catch(() => undefined)) ?? {};
  if (![url, pendingUrl].some((each) => each.startsWith(`${context.site.origin}/`))) return [];
  return blockingRules(tabId, context.site.origin, await deniedAddresses(context, report));
}

const signature = (rules: Omit<Rule, 'id'>[]): string =>
  rules
    .map(({ condition, action }) => condition.regexFilter ?? condition.urlFilter ?? action.responseHeaders?.[0]?.value)
    .sort()
    .join('\n');

async function change(tabId: number, report: TabReport | undefined): Promise<void> {
  const dnr = chrome.declarativeNetRequest;
  const wanted = await rulesFor(tabId, report);
  const all = (await dnr.getSessionRules()).filter(({ id }) => id >= FIRST_ID);
  const own = all.filter(({ condition }) => condition.tabIds?.includes(tabId));
  if (own.length === wanted.length && signature(own) === signature(wanted)) return;
  const firstFree = Math.max(FIRST_ID, ...all.map(({ id }) => id + 1));
  const addRules = wanted.map((rule, at): Rule => ({ ...rule, id: firstFree + at }));
  // The browser limits rules for all tabs together. It then keeps the old ones, and the banner says so.
  const rulesRefused = await dnr.updateSessionRules({ removeRuleIds: own.map(({ id }) => id), addRules }).then(
    () => undefined,
    () => true,
  );
  if (rulesRefused === (await getTab(tabId))?.rulesRefused) return;
  await updateTab(tabId, (state) => ({ ...state, rulesRefused }));
  void refreshAgents(tabId);
}

/** Has the browser block what the guard of a Preview or an audit cannot hold, such as the writes of a Web Worker or a foreign frame. */
export function syncGuardRules(tabId: number, report?: TabReport): Promise<void> {
  return inTurn('guard rules', () => change(tabId, report));
}

/** The worker may have been stopped between a view's end and the removal of its rules. */
export async function sweepGuardRules(): Promise<void> {
  const rules = (await chrome.declarativeNetRequest.getSessionRules()).filter(({ id }) => id >= FIRST_ID);
  for (const tabId of new Set(rules.flatMap(({ condition }) => condition.tabIds ?? []))) {
    if ((await tabContext(tabId))?.state.view?.mode !== 'preview') await syncGuardRules(tabId);
  }
}
