import { ACTING_PATTERNS } from '@/shared/http/acting-address';
import { globOf } from '@/shared/http/blocked-requests';
import type { AuditTab } from './audit-tab';

type Rule = Omit<chrome.declarativeNetRequest.Rule, 'id'>;
type Condition = chrome.declarativeNetRequest.RuleCondition;

const SIGNS_OUT = '/(log|sign)[-_]?(out|off)(\\.php)?/?(\\?|$)';
/** Without `allow-popups`, `allow-modals` and `allow-downloads`. Frames of any origin inherit it. */
const SANDBOX = 'sandbox allow-scripts allow-same-origin allow-forms allow-top-navigation';

const withPolicy = (value: string, condition: Condition): Rule => ({
  // An allowing rule turns off the header rules of no higher priority.
  priority: 102,
  action: {
    type: 'modifyHeaders',
    responseHeaders: [{ header: 'content-security-policy', operation: 'append', value }],
  },
  condition: { ...condition, resourceTypes: ['main_frame'] },
});

/** What the browser blocks in an audit's tab, beyond what it blocks in Preview. */
export function blockedInAudit({ origin, exclude, mayWrite }: AuditTab): Condition[] {
  const resourceTypes = Object.values(chrome.declarativeNetRequest.ResourceType);
  const page: Condition = { resourceTypes: ['main_frame'] };
  const writes: Condition[] = [
    { ...page, excludedRequestMethods: ['get', 'head'] },
    { resourceTypes: ['sub_frame'], excludedRequestMethods: ['get', 'head'] },
    ...ACTING_PATTERNS.map((regexFilter) => ({ ...page, regexFilter })),
  ];
  return [
    { regexFilter: SIGNS_OUT, resourceTypes },
    // A rule cannot tell a query's parameters apart, nor see a fragment. The page agent still can.
    ...exclude
      .filter((pattern) => !/[?#]/.test(pattern))
      .map((pattern) => ({
        urlFilter: `|${globOf(pattern.includes('://') ? pattern : origin + pattern)}`,
        resourceTypes,
      })),
    // The sandbox stops only the downloads that a page starts.
    {
      ...page,
      excludedInitiatorDomains: [new URL(origin).hostname],
      responseHeaders: [
        { header: 'content-disposition', values: ['attachment*'] },
        {
          header: 'content-type',
          values: ['*'],
          excludedValues: ['text/html*', 'text/plain*', '*json*', '*xml*', 'image/*'],
        },
      ],
    },
    ...(mayWrite ? [] : writes),
  ];
}

export const policyRule = (tabId: number, { isInert }: AuditTab): Rule =>
  withPolicy(isInert ? `${SANDBOX}; default-src 'none'` : SANDBOX, { tabIds: [tabId] });
