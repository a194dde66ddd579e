import { endpointKey } from '@/shared/http/same-request';
import { addressOf, withoutQuery } from '@/shared/page/address';
import type { ShownValues } from '@/shared/page/values';
import type { Entry, PageEntry, ReadEntry } from '@/shared/record/entries';
import { readKey } from '@/shared/record/merge';
import type { Dependencies } from '@/shared/util/dependencies';
import { valuesOf } from './compare-reads';

type Side = 'admin' | 'role';

/** What the accounts' reads brought and their pages drew. Pages are named by `addressOf`. */
export interface RecordReads {
  file: (entry: Entry, step: 'add' | 'remove') => void;
  /** The reads that one of the admin's pages made. */
  adminsOn: (address: string) => ReadEntry[];
  /** The role's latest reply to the same request, whether its page asked or the request was replayed. */
  rolesReply: (request: ReadEntry['request']) => ReadEntry | undefined;
  /** The reply to it with no sign-in. */
  anyonesReply: (request: ReadEntry['request']) => ReadEntry | undefined;
  /** Up to two paths of the pages that call an endpoint by themselves, and get content. */
  callers: (side: Side, request: ReadEntry['request']) => string[];
  valuesOn: (side: Side, address: string) => ShownValues[];
  /** Up to two pages that draw a value. */
  drawing: (side: Side, value: string) => string[];
  /** The admin's pages that link to an address, other than from their navigation, and the row that the link is in. */
  adminsLinking: (address: string) => [page: string, row: string][];
  isLinkedForRole: (address: string) => boolean;
}

const sideOf = ({ account }: Entry): Side => (account.reference ? 'admin' : 'role');
const latest = (reads: ReadEntry[]): ReadEntry | undefined => reads.sort((one, other) => one.at - other.at).at(-1);

export function createRecordReads({ index }: Dependencies): RecordReads {
  const reads = index<ReadEntry>();
  const values = index<ShownValues>();
  const callers = index<string>(2);
  const drawing = index<string>(2);
  const linking = index<string>();
  const linkedForRole = index<true>();

  function filePage(entry: PageEntry, step: 'add' | 'remove'): void {
    const [side, address] = [sideOf(entry), addressOf(entry.frames[0]?.url ?? '')];
    const groups = entry.frames.flatMap((frame) => frame.values ?? []);
    if (!groups.length) return;
    for (const group of groups) values[step](`${side} ${address}`, group);
    for (const value of valuesOf(groups.filter(({ hidden }) => !hidden))) drawing[step](`${side} ${value}`, address);
    for (const { href, navigation, row = '' } of entry.frames.flatMap(({ controls }) => controls)) {
      if (!href || addressOf(href) === address) continue;
      if (side === 'role') linkedForRole[step](addressOf(href), true);
      else if (!navigation) linking[step](addressOf(href), JSON.stringify([address, row]));
    }
  }

  function fileRead(read: ReadEntry, step: 'add' | 'remove'): void {
    const { request, pageUrl, how, anonymous, fields } = read;
    const side = sideOf(read);
    reads[step](
      side === 'admin' ? `on ${addressOf(pageUrl)}` : `${anonymous ? 'anyone' : side} ${readKey(request)}`,
      read,
    );
    if (how === 'observed' && fields.length) callers[step](`${side} ${endpointKey(request)}`, withoutQuery(pageUrl));
  }

  return {
    file(entry, step) {
      if (entry.kind === 'read') fileRead(entry, step);
      else if (entry.kind === 'page') filePage(entry, step);
      else if (entry.kind === 'click' && !entry.account.reference)
        for (const { href } of entry.revealed) if (href) linkedForRole[step](addressOf(href), true);
    },
    adminsOn: (address) =>
      reads.get(`on ${address}`).sort((one, other) => (readKey(one.request) < readKey(other.request) ? -1 : 1)),
    rolesReply: (request) => latest(reads.get(`role ${readKey(request)}`)),
    anyonesReply: (request) => latest(reads.get(`anyone ${readKey(request)}`)),
    callers: (side, request) => callers.get(`${side} ${endpointKey(request)}`),
    valuesOn: (side, address) => values.get(`${side} ${address}`),
    drawing: (side, value) => drawing.get(`${side} ${value}`),
    adminsLinking: (address) =>
      linking
        .get(address)
        .sort()
        .map((each) => JSON.parse(each) as [string, string]),
    isLinkedForRole: (address) => linkedForRole.get(address).length > 0,
  };
}
