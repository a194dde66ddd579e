import { worded, type CodeWithData } from '@/shared/util/wording';
import type { ControlResult } from './types';

const named = (name: string | undefined, otherwise: string): string => (name ? `“${name}”` : otherwise);

/** Why a source is unknown for a control, or its verdict needs review. Each says what would settle it, where anything can. */
const WORDING = {
  // The page as a whole.
  'not-signed-in': () => 'Sign in as the role to see its page.',
  'not-narrowed': () => 'The page was not drawn for this view. Reload it, or sign in as the role.',
  'wrong-account': ({ problem }: { problem: string }) => problem,
  'sign-in-form': () => 'This is a sign-in form.',
  'only-reference': () => 'Only the reference was shown this page.',
  loading: () => 'The page is still loading.',
  'broke-down': () => 'A request of the page broke down. Load it again.',
  blank: () => 'The page shows nothing yet.',
  'other-content': () => 'The page shows an error or a notice instead of its content.',

  // One control of the page.
  'no-reference': () =>
    'Open this page as the admin first, to tell a withheld control from one that is off for everyone.',
  stateful: () => 'It comes and goes with the state of the page.',
  'off-for-admin': () => 'It is disabled for the admin too.',
  'nothing-selected': () => 'It was disabled for the admin too until a row was selected. Select one as the role.',
  'new-selector': () => 'Its binding is newer than this visit. Load the page again as the role.',
  'like-it-elsewhere': () => 'The role has a control like it elsewhere on the page.',
  'same-capability': () => 'The role has another control for the same capability.',
  'other-items': () => 'It may belong to an item that the role is not shown.',
  'named-for-account': () => 'The role has another button in its place. It may bear the name of the account.',
  'no-rows': () => 'The role is shown none of its rows.',
  folded: ({ name }: { name?: string }) => `Open ${named(name, 'the folded part')} as the role. The admin had it open.`,
  'closed-popup': ({ popup }: { popup: string }) => `Open its ${popup} as the role.`,
  'closed-opener': ({ name }: { name?: string }) => `Open ${named(name, 'its menu')} as the role.`,

  // The catalog and the backend.
  unbound: () => 'Bind it to a capability.',
  'missing-facts': ({ facts }: { facts: readonly string[] }) => `State the missing fact (${facts.join(', ')}).`,
  'likely-ones-differ': () => 'The role has some of its likely capabilities and lacks others. Bind it to one.',
  'catalog-silent': () => 'The catalog does not say.',
  'no-role': () => 'Pick a role.',
  untested: () => 'Use the control as the role, or check the backend.',

  // A verdict that is held back.
  confirms: ({ name }: { name: string }) => `It confirms “${name}”, which has the finding.`,
  'seen-elsewhere': () => 'It is judged on the pages where the role’s own view of it is known.',
  unconfirmed: () =>
    'It differs from the catalog, if its capability was inferred rightly. Confirm the binding, or test another role too.',
  'roles-contradict': () =>
    'Several roles differ from the catalog here, so its capability was probably inferred wrongly. Check the binding.',
  'all-lack': () => 'Every tested role that has this capability lacks the control, so it may need another one too.',
  'item-may-decide': () =>
    'The role has this capability elsewhere, so the item may decide, as where only its owner can change it.',
  'other-layout': () =>
    'The role’s page has no link at all in this part of the navigation. Other pages have those links, or offer the capability.',
  'refused-unseen': () =>
    "The role was not seen to have this link, and has its capability elsewhere. It may lead to another user's item, or need another capability.",
  'on-refused-page': () => 'The role is shown it only on a page that it is refused.',
  'no-way-in': () => 'The role is shown no link to this page, and meets the control only by typing the address.',
  'form-opens': () =>
    'Its form opens for the role by its address. Send the form as the role to see what the backend does.',
  flashed: () => 'The role may not do this, and the page offers it for a moment while it loads.',
  'part-refused': () => 'The page opens for the role, and shows a refusal for one of its parts.',
  'may-be-public': () => 'Nothing shows that the data needs a sign-in, so it may be meant for everyone.',
  'may-be-own': () => 'It is a single value, which may be the account’s own.',
  'invented-binding': () =>
    'This would be a finding, but the profile finds this control by an address that no source confirms. Bind it yourself to be sure.',
  'unread-facts': ({ facts }: { facts: readonly string[] }) =>
    `This would be a finding, but it turns on a fact that cannot be read from this site (${facts.join(', ')}). State it in the persona.`,
  'likely-refused': () => 'The role got something else in place of the page, which may be a refusal.',
};

export type Doubt = CodeWithData<typeof WORDING>;

export const wordDoubt = (doubt: Doubt): string => worded(WORDING, doubt);

/** The result with its finding left to another one. */
export function leftToAnother(result: ControlResult, doubt: Doubt): ControlResult {
  return {
    ...result,
    ui: 'unknown',
    backend: 'unknown',
    verdict: 'unverified',
    summary: wordDoubt(doubt),
    simulated: undefined,
    unconfirmed: undefined,
  };
}

/** The result with its finding held back for a person to decide. */
export const forReview = (result: ControlResult, doubt: Doubt): ControlResult => ({
  ...result,
  verdict: 'needs-review',
  unconfirmed: undefined,
  summary: wordDoubt(doubt),
});
