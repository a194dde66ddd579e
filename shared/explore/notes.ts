import { requestKey } from '@/shared/http/same-request';
import { pathOf } from '@/shared/page/page-url';
import { requestLine } from '@/shared/report/wording';
import { entryOf } from '@/shared/util/entry-of';
import type { SentWrite } from './harm-guard';
import type { Observed } from './visit/observe';

const MOST_LISTED = 30;

/** What an exploration did and left. */
export interface Explored {
  writes: boolean;
  /** Its budget, if it reached that. */
  cutAt?: { pages: number; minutes: number };
  skipped: [why: string, what: string[]][];
  /** A line for each write that was sent. */
  sent: string[];
}

const listOf = (all: string[]): string =>
  all.slice(0, MOST_LISTED).join(', ') + (all.length > MOST_LISTED ? `, and ${all.length - MOST_LISTED} more` : '');

/** A refusal can come with any status, as in GraphQL or by a redirect. The account's record knows how the reply was read. */
export function sentLine(write: SentWrite, everyone: readonly Pick<Observed, 'account' | 'entries'>[]): string {
  const { account, method, url, operation, status } = write;
  const outcomes = (everyone.find((each) => each.account === account)?.entries ?? []).flatMap((entry) =>
    entry.kind === 'operation' && entry.request.status === status && requestKey(entry.request) === requestKey(write)
      ? entry.class
      : [],
  );
  const hidesRefusal = status && status < 400 && outcomes.length > 0 && outcomes.every((each) => each === 'refused');
  const outcome = status ? `, which gave ${status}${hidesRefusal ? ' and was refused' : ''}` : '';
  return `Sent as ${account.label}: ${requestLine({ method, url: pathOf(url), operation })}${outcome}.`;
}

export const skippedAndSent = ({ skipped, sent }: Pick<Explored, 'skipped' | 'sent'>): string[] => [
  ...skipped.map(([why, all]) => `Skipped, since it ${why}: ${listOf(all)}.`),
  ...sent,
];

export function exploringNotes(pages: number, explored: Explored): string[] {
  const { writes, cutAt } = explored;
  const wrote = writes
    ? 'The tested accounts were allowed to write.'
    : 'It sent no write of its own, so a fault that only a write shows was not looked for.';
  const cut =
    cutAt &&
    `Exploring reached its budget of ${cutAt.pages} pages or ${cutAt.minutes} minutes, so it did not see the whole app.`;
  return [`Exploring found ${pages} pages. ${wrote}`, ...(cut ? [cut] : []), ...skippedAndSent(explored)];
}

/** What several shards of one exploration did. */
export function joinExplored(all: readonly Explored[]): Explored {
  const skipped = new Map<string, string[]>();
  for (const [why, what] of all.flatMap((each) => each.skipped)) entryOf(skipped, why, () => []).push(...what);
  return {
    writes: all.some(({ writes }) => writes),
    cutAt: all.find(({ cutAt }) => cutAt)?.cutAt,
    skipped: [...skipped].map(([why, what]) => [why, [...new Set(what)]]),
    sent: all.flatMap(({ sent }) => sent),
  };
}
