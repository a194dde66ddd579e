type Condition = chrome.declarativeNetRequest.RuleCondition;

/** Ids below this are those of single calls, and from it on those of impersonating tabs. */
const FIRST_TAB_RULE = 500_000;
/** The guard's rules begin here. */
const END = 1_000_000;

const rules = chrome.declarativeNetRequest;

async function removeWhere(isStale: (rule: chrome.declarativeNetRequest.Rule) => boolean): Promise<void> {
  const removeRuleIds = (await rules.getSessionRules()).filter(isStale).map(({ id }) => id);
  if (removeRuleIds.length) await rules.updateSessionRules({ removeRuleIds });
}

function setHeaders(
  id: number,
  headers: Record<string, string>,
  condition: Condition,
): chrome.declarativeNetRequest.Rule {
  const requestHeaders = Object.entries(headers).map(([header, value]) => ({
    header,
    value,
    operation: 'set' as const,
  }));
  return { id, action: { type: 'modifyHeaders', requestHeaders }, condition };
}

let swept: Promise<void> | undefined;
let lastCallRule = 0;

/** A worker that was stopped in the middle of a call left its rule. */
export function sweepCallRules(): Promise<void> {
  return (swept ??= removeWhere(({ id }) => id < FIRST_TAB_RULE));
}

/** Headers given to `fetch` would follow a redirect. These reach only the worker's own request to exactly this URL. */
export async function withCallRule<T>(
  url: string,
  headers: Record<string, string>,
  call: () => Promise<T>,
): Promise<T> {
  await sweepCallRules();
  const id = (lastCallRule = (lastCallRule % (FIRST_TAB_RULE - 1)) + 1);
  const condition = {
    urlFilter: `|${url}|`,
    isUrlFilterCaseSensitive: true,
    tabIds: [-1],
    initiatorDomains: [chrome.runtime.id],
  };
  await rules.updateSessionRules({ addRules: [setHeaders(id, headers, condition)] });
  try {
    return await call();
  } finally {
    await rules.updateSessionRules({ removeRuleIds: [id] });
  }
}

const isTabRule = ({ id }: { id: number }): boolean => id >= FIRST_TAB_RULE && id < END;

export async function addTabRules(tabId: number, origins: string[], headers: Record<string, string>): Promise<void> {
  const last = Math.max(FIRST_TAB_RULE, ...(await rules.getSessionRules()).filter(isTabRule).map(({ id }) => id));
  // A rule that names no resource type leaves out the page itself.
  const resourceTypes = Object.values(rules.ResourceType);
  const addRules = origins
    .flatMap((origin) => [origin, origin.replace(/^http/, 'ws')])
    .map((origin, at) =>
      setHeaders(last + at + 1, headers, { urlFilter: `|${origin}/`, tabIds: [tabId], resourceTypes }),
    );
  await rules.updateSessionRules({ addRules });
}

export function removeTabRules(isOver: (tabId: number) => boolean): Promise<void> {
  return removeWhere((rule) => isTabRule(rule) && isOver(rule.condition.tabIds?.[0] ?? -1));
}
