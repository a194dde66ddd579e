import { worded, type CodeWithData } from '@/shared/util/wording';
import type { Classed, ReplyClass } from './types';

interface Said {
  /** The reply in a few words, such as `403 “Forbidden”`. */
  what: string;
}

interface Failed {
  method: string;
  url: string;
  status: number;
}

const CHECKS = {
  'role-definition': "The server's definition of the role",
  'role-containment': "The server's role containment",
  endpoint: 'The check endpoint',
  token: "The account's token",
  'own-check': "The page's own check",
};
const ANSWERS = { allow: 'grants it', deny: 'does not grant it', unsure: 'gives no plain yes or no' };

export type CheckSource = keyof typeof CHECKS;

interface Answered {
  source: CheckSource;
  answer: keyof typeof ANSWERS;
}

interface Withheld {
  kind: keyof typeof WITHHELD;
  name: string;
  isPublic: boolean;
}

const WITHHELD = {
  page: () => "The role is turned away from the page, and the reply holds the data that the admin's page shows.",
  part: (name: string) => `The reply holds the data of “${name}”, which only the admin's page shows.`,
  field: (name: string) => `The reply holds the values of “${name}”, which only the admin's page shows.`,
  items: () => "The reply holds items that only the admin's page lists.",
  item: () => "The role's list leaves this item out, and its address gives the role what the admin gets.",
};

const gave = ({ method, url, status }: Failed): string => `${method} ${url} gave ${status}`;

/** Why a reply has its class. Logic and the record use the code and its data, and only this table has the words. */
const WORDING = {
  // One reply, taken alone.
  'no-reply': ({ error }: { error?: string }) => `No reply came: ${error ?? 'the request failed'}.`,
  succeeded: ({ what }: Said) => `The request succeeded with ${what}.`,
  refusal: ({ what }: Said) => `${what} is a refusal.`,
  'refusal-heading': ({ what }: Said) => `${what} with a page that is headed as a refusal.`,
  'still-signed-in': ({ what }: Said) => `${what} while the account is still signed in.`,
  'asks-sign-in': ({ what }: Said) => `${what} asks for a sign-in.`,
  'may-be-signed-out': ({ what }: Said) => `${what}, and nothing shows that the account is still signed in.`,
  expired: ({ what }: Said) => `${what} says that the sign-in is missing or has expired.`,
  'signed-out': ({ what }: Said) => `${what} came while the account was signed out.`,
  csrf: ({ what }: Said) => `${what} is a failed CSRF check, not a refusal.`,
  redirect: ({ what }: Said) => `${what} does not say whether the request was carried out.`,
  'unseen-redirect': ({ what }: Said) => `${what} leads to an address that was not seen.`,
  'not-about-role': ({ what }: Said) => `${what} is not about the role.`,
  partly: ({ what }: Said) => `${what} came with data, so only a part failed.`,
  'not-found': ({ what }: Said) => `${what} can mean missing or hidden.`,
  failure: ({ what }: Said) => `${what} is a failure that says nothing about permission.`,
  'server-fault': ({ what }: Said) => `${what} is a fault of the server.`,
  'page-status': ({ what }: Said) => `A page's own ${what} proves nothing.`,
  'unread-body': ({ what }: Said) =>
    `${what} came with a body that was not read, and the status alone does not decide.`,
  'not-understood': ({ what }: Said) => `${what} wraps an outcome that does not say whether it succeeded.`,
  'left-unchanged': ({ what, field }: Said & { field: string }) =>
    `${what}, but the reply shows “${field}” with another value than was sent.`,
  'profile-rule': ({ what, means, note }: Said & { means: string; note?: string }) =>
    note ?? `${what} means “${means}” in this app, by its profile.`,
  'wrong-account': ({ problem }: { problem: string }) => `Void: ${problem}`,

  // A reply beside the admin's, or beside the others of its action.
  'admin-too': ({ status }: { status: number }) =>
    `The admin gets ${status || 'no reply'} here too, so it is not about the role.`,
  'admin-succeeds': ({ status }: { status: number }) =>
    `${status === 404 ? status : 'A redirect'} for the role, while the admin's same request succeeds.`,
  'action-partly-failed': () => 'It succeeded, but another request of the same action did not.',
  'other-reads-succeeded': () => 'It was refused, but other reads of the same action succeeded.',
  'nothing-succeeded': () => 'Nothing succeeded as this account, and nothing proves that it is still signed in.',

  // The load of a page.
  'sign-in-form': () => 'The page is a sign-in form.',
  'page-hidden': () => '404 for the role, while the admin gets the page.',
  'sent-away': ({ to }: { to: string }) => `The role is sent to ${to}, while the admin stays on the page.`,
  'leads-elsewhere': () => 'The address leads elsewhere, which says nothing of the page that was asked for.',
  'data-refused': (failed: Failed) => `The page's data is refused: ${gave(failed)}.`,
  'data-refused-for-role': (failed: Failed) => `The page's data is refused, and the admin's is not: ${gave(failed)}.`,
  'not-settled': () => 'The page has not settled for both accounts.',
  'shows-refusal': () => 'The page shows a refusal where the admin gets its content.',
  'shows-notice': () => "The page shows a short text in place of the admin's content.",
  'part-refused': () => 'The page opens, and shows a refusal for one of its parts.',
  'part-failed': (failed: Failed) => `A part of the page did not load: ${gave(failed)}.`,
  'fails-for-admin': () => 'A request of the page fails for the admin too, so it is not about the role.',
  'same-content': () => "The page settled on the same content as the admin's, and its data requests succeeded.",
  'content-unproven': () => "Nothing shows that the role got the admin's content, and no request of it was refused.",

  // A reply's content beside the admin's.
  'sends-withheld': ({ kind, name, isPublic }: Withheld) =>
    WITHHELD[kind](name) + (isPublic ? ' It does so with no sign-in too.' : ''),

  // The answer of a check.
  answered: ({ source, answer }: Answered) => `${CHECKS[source]} ${ANSWERS[answer]}.`,
  'other-item': ({ source, answer }: Answered) =>
    `${CHECKS[source]} ${ANSWERS[answer]} for single items, which says nothing of any other.`,
  'depends-on-item': ({ source, answer }: Answered) =>
    `${CHECKS[source]} ${ANSWERS[answer]}, but for this role it depends on the item.`,
};

export type Reason = CodeWithData<typeof WORDING>;

export const wordReason = (reason: Reason): string => worded(WORDING, reason);

export function classed(kind: ReplyClass, why: Reason): Classed {
  return { class: kind, why, reason: wordReason(why) };
}
