import { labelOf } from '@/shared/binding/read-control';
import { classed } from '@/shared/http/reasons';
import { meaningOf } from '@/shared/language/verbs';
import { addressOf, withoutQuery } from '@/shared/page/address';
import type { PageRecord } from '@/shared/page/types';
import type { ReadEntry } from '@/shared/record/entries';
import { readKey } from '@/shared/record/merge';
import { digest } from '@/shared/util/digest';
import { hasNearlyAll, holding, undrawnParts, valuesOf, type Has } from './compare-reads';
import { isNamedAfter } from './named-after';
import type { RecordReads } from './record-reads';
import type { Evidence } from './types';

/** Data that the admin's page shows and the role's does not, and that the server sends the role all the same. */
export interface Leak {
  /** A whole `page`, a `part` or a `field` of one, `items` that a list leaves out, or one such `item` by its address. */
  kind: 'page' | 'part' | 'field' | 'items' | 'item';
  /** What the data is called, by the page first and then by the reply. */
  names: string[];
  evidence: Evidence;
  /** `public` data comes with no sign-in too. */
  reach: 'private' | 'public' | 'unknown';
  /** It is one value, which may be the role's own. */
  isSlight?: boolean;
}

/** One address, as the admin was shown it and as the role fared there. */
export interface Visit {
  adminPage: PageRecord;
  /** None where the role was sent elsewhere. */
  page?: PageRecord;
  load: Evidence;
}

type Reply = Pick<Evidence, 'account' | 'at' | 'how' | 'request' | 'pageUrl'>;

function reachOf(reads: RecordReads, { account, request }: Reply, values: string[]): Leak['reach'] {
  // All that a visitor gets is public, and the catalog says what of it a visitor may have.
  if (account.visitor) return 'private';
  const anyones = reads.anyonesReply(request);
  if (!anyones?.request.status || anyones.request.status === 429) return 'unknown';
  return hasNearlyAll(values, holding(anyones.fields)) ? 'public' : 'private';
}

function leakOf(reads: RecordReads, kind: Leak['kind'], names: string[], reply: Reply, values: string[]): Leak {
  const { account, at, how, request, pageUrl } = reply;
  const reach = reachOf(reads, reply, values);
  const why = classed('allowed', { code: 'sends-withheld', kind, name: names[0] ?? '', isPublic: reach === 'public' });
  const id = digest(`${readKey(request)} ${kind} ${names.join()}`);
  const evidence = { id, account, at, how, request, pageUrl, read: true, withheld: true, ...why };
  return { kind, names: names.filter(Boolean), evidence, reach, isSlight: values.length < 2 };
}

/** `invoices` for `/api/v2/invoices/7?full=1`. */
const subjectOf = ({ url, operation }: Pick<ReadEntry['request'], 'url' | 'operation'>): string =>
  operation ??
  withoutQuery(url)
    .split(/[/#]/)
    .slice(3)
    .findLast((step) => /^[a-z_-]{3,}$/i.test(step)) ??
  '';

const drawnOn = (reads: RecordReads, side: 'admin' | 'role', address: string): string[] =>
  valuesOf(reads.valuesOn(side, address).filter(({ hidden }) => !hidden));

const isDrawnForRole =
  (reads: RecordReads, except?: string): Has =>
  (value) =>
    reads.drawing('role', value).some((address) => address !== except);

/** Another of the role's pages calls the endpoint, so the app means the role to have what it gives. */
const isRolesOwn = (reads: RecordReads, { request, pageUrl }: ReadEntry): boolean =>
  reads.callers('role', request).some((path) => path !== withoutQuery(pageUrl));

/** What the form for a new item loads are its choices, and no item of anyone's. */
const fillsNewForm = ({ cause }: ReadEntry): boolean =>
  Boolean(cause && meaningOf(labelOf(cause.control)[0]) === 'create');

/** The role is turned away from a page, and gets all the data that the page is made of. */
function ofRefusedPage(reads: RecordReads, { adminPage, load }: Visit, isItem: boolean): Leak | undefined {
  const address = addressOf(adminPage.url);
  const all = reads.adminsOn(address).filter(({ cause, fields }) => !cause && fields.length);
  const named = all.filter(({ request }) => isNamedAfter(load, { ...request, class: 'allowed' }));
  const isAboutIt = ({ request }: ReadEntry): boolean => isItem || reads.callers('admin', request).length < 2;
  const isKnown = isDrawnForRole(reads);
  const shown = drawnOn(reads, 'admin', address).filter((value) => !isKnown(value));
  const main = named.length ? named : all.filter((read) => isAboutIt(read) && shown.some(holding(read.fields)));
  const replies = main.flatMap((read) => {
    const reply = reads.rolesReply(read.request);
    const values = valuesOf(read.fields).filter((value) => !isKnown(value));
    return reply && hasNearlyAll(values, holding(reply.fields)) ? [{ read, reply, values }] : [];
  });
  const first = replies.find(({ read }) => isItem || !isRolesOwn(reads, read));
  if (!first || replies.length < main.length) return undefined;
  const sent = shown.filter(holding(replies.flatMap(({ reply }) => reply.fields))).length;
  // A request of another name may only fill a picker, so it has to bring most of what the page shows.
  const isContent = named.length
    ? sent > 0 || first.read.fields.some(({ path }) => path.includes('[]'))
    : sent > 1 && sent * 2 >= shown.length;
  const names = [adminPage.heading, subjectOf(adminPage)];
  const leak = leakOf(reads, isItem ? 'item' : 'page', names, first.reply, first.values);
  return isContent ? { ...leak, isSlight: false } : undefined;
}

/** The role opens an item by its address, and is shown what the admin is. */
function ofOpenedItem(reads: RecordReads, { adminPage, load }: Visit): Leak | undefined {
  const address = addressOf(adminPage.url);
  const isElsewhere = isDrawnForRole(reads, address);
  const values = drawnOn(reads, 'admin', address).filter((value) => !isElsewhere(value));
  const drawn = new Set(drawnOn(reads, 'role', address));
  const shown = values.filter((value) => drawn.has(value));
  if (shown.length < 2 || !hasNearlyAll(values, (value) => drawn.has(value))) return undefined;
  const count = ({ fields }: ReadEntry): number => shown.filter(holding(fields)).length;
  const replies = reads.adminsOn(address).flatMap(({ request }) => reads.rolesReply(request) ?? []);
  const [source] = replies.filter(count).sort((one, other) => count(other) - count(one));
  const leak = leakOf(reads, 'item', [], source ?? load, source ? shown.filter(holding(source.fields)) : shown);
  return { ...leak, isSlight: false };
}

/** What the replies to a page that the role is served hold beyond what it draws. */
function ofServedPage(reads: RecordReads, { adminPage, load }: Visit): Leak[] {
  const address = addressOf(adminPage.url);
  const columns = reads.valuesOn('admin', address).filter(({ hidden }) => !hidden);
  const drawn = { forAdmin: holding(columns), forRole: isDrawnForRole(reads) };
  const labelsOf = (values: string[]): string[] =>
    columns.flatMap((column) => (column.label && hasNearlyAll(values, holding([column])) ? column.label : []));
  const inReplies = reads.adminsOn(address).flatMap((read) => {
    const reply = reads.rolesReply(read.request);
    // A control of the role's own made this read, and is judged by it.
    if (!reply || reply.cause || fillsNewForm(read)) return [];
    return undrawnParts(read.fields, reply.fields, drawn).flatMap(({ part, path, values }) => {
      const key = /([^.[\]*]*)[[\]]*$/.exec(path)?.[1] ?? '';
      if (part === 'field') return leakOf(reads, part, [...labelsOf(values), key], reply, values);
      const subject = subjectOf(read.request);
      if (part === 'all' && isRolesOwn(reads, read)) return [];
      const names = read.cause ? [read.cause.control.name, subject] : [subject];
      const isEmptied = isNamedAfter(load, { ...read.request, class: 'allowed' }) && !read.cause;
      return leakOf(reads, part === 'items' || isEmptied ? 'items' : 'part', names, reply, values);
    });
  });
  // A column that a style hides is still in the page's own markup.
  const inMarkup = reads.valuesOn('role', address).flatMap(({ label, hidden, digests }) => {
    const values = valuesOf(columns.filter((column) => column.label === label)).filter((each) => !drawn.forRole(each));
    const isSent = hidden && hasNearlyAll(values, holding([{ digests }]));
    return isSent ? leakOf(reads, 'field', [label], load, values) : [];
  });
  return [...inReplies, ...inMarkup];
}

/** `list` is a page that both were served, and that links to this one for the admin alone. */
export function leaksOf(reads: RecordReads, visit: Visit, list: PageRecord | undefined): Leak[] {
  const { page, load } = visit;
  const isTurnedAway = load.class === 'refused';
  if (!isTurnedAway && (!page?.settled || page.blocked || load.incomplete || load.class === 'signed-out')) return [];
  const whole = isTurnedAway ? ofRefusedPage(reads, visit, Boolean(list)) : list && ofOpenedItem(reads, visit);
  if (whole && list) return [{ ...whole, names: [list.heading, subjectOf(visit.adminPage)].filter(Boolean) }];
  return whole ? [whole] : isTurnedAway ? [] : ofServedPage(reads, visit);
}
