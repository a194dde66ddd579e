import { marksOf, type Account } from '@/shared/account/account';
import { createPageBinder } from '@/shared/binding/bind-page';
import type { ControlIdentity, Documents } from '@/shared/binding/identify';
import { personaLabel } from '@/shared/decision/persona';
import { sameScope } from '@/shared/decision/scope';
import type { Persona } from '@/shared/decision/types';
import { addressOf, pageAddress, withoutQuery } from '@/shared/page/address';
import { pagePattern } from '@/shared/page/control-key';
import { scopeFor } from '@/shared/page/scope-in-address';
import { shownId, type FrameTraits, type ShownControl, type Sight } from '@/shared/page/sight';
import type { PageRecord } from '@/shared/page/types';
import type { ClickEntry, Entry, Operation, PageEntry } from '@/shared/record/entries';
import { outranks, ownerOfRole, scopeOf } from '@/shared/record/merge';
import type { Dependencies } from '@/shared/util/dependencies';
import { compareContent, contentOf, type ContentComparison } from './page-content';

export interface Basis extends Documents {
  /** With none, pages are bound and nothing is decided. */
  persona?: Persona;
}

/** A page of the record, bound, with whose it is. */
export interface RecordedPage {
  entry: PageEntry;
  page: PageRecord;
}

/** The pages of a record, as one role and the admin were shown them. */
export interface RecordPages {
  file: (entry: Entry, step: 'add' | 'remove') => void;
  identify: (control: ShownControl, frame: FrameTraits) => ControlIdentity;
  /** Of things that accounts did as the admin, those of the accounts that are likeliest to be the admin. */
  ofAdmin: <Seen extends { account: Account }>(seen: readonly Seen[]) => Seen[];
  /** By `addressOf`, latest first. One address has several pages where it was seen in several scopes. */
  own: (address: string) => RecordedPage[];
  admins: (address: string) => RecordedPage[];
  /** Binds what a tab shows now, with the clicks that the record has of it. */
  bind: (frames: readonly Sight[], seen: Pick<PageEntry, 'account' | 'at' | 'viewer'>) => PageRecord;
  compare: (page: PageRecord, adminPage: PageRecord) => ContentComparison;
}

const latestFirst = (one: Entry, other: Entry): number => (outranks(one, other) ? -1 : 1);
const urlOf = ({ frames }: PageEntry): string => frames[0]?.url ?? '';
const isSamePage = (one: string, other: string): boolean => pageAddress(one) === pageAddress(other);

export function createRecordPages(basis: Basis, { index, memo }: Dependencies): RecordPages {
  const { profile, persona } = basis;
  const binder = createPageBinder(basis);
  const role = persona && ownerOfRole(personaLabel(persona));
  const pages = index<PageEntry>();
  const clicks = index<ClickEntry>();
  const caused = index<Operation>();
  const usedAs = index<string>();
  const selected = index<string>();
  const showing = index<string>(2);
  const sideOf = ({ reference }: Account, url: string): string => `${reference} ${addressOf(url)}`;
  const clickId = (frame: FrameTraits, control: ShownControl): string =>
    `${pageAddress(frame.url)} ${shownId(control)}`;
  const lookOf = (control: ShownControl, frame: FrameTraits): string =>
    `${pagePattern(frame.url, profile?.pages)} ${shownId({ ...control, selectors: undefined })}`;

  function filePage(entry: PageEntry, step: 'add' | 'remove'): void {
    pages[step](sideOf(entry.account, urlOf(entry)), entry);
    const path = withoutQuery(urlOf(entry));
    showing[step]('', path);
    for (const frame of entry.frames) {
      for (const item of contentOf(frame)) showing[step](item, path);
      for (const control of frame.selectors?.length ? frame.controls : [])
        for (const selector of control.selectors ?? []) selected[step](lookOf(control, frame), selector);
    }
  }

  function ofAdmin<Seen extends { account: Account }>(seen: readonly Seen[]): Seen[] {
    const rolesOf = ({ account }: Seen): string[] => marksOf(account).flatMap(usedAs.get);
    // A role's own account is no reference for it, though it passed through Preview. Another role's is a poor one.
    const others = seen.filter((each) => !rolesOf(each).includes(role ?? ''));
    const unused = others.filter((each) => !rolesOf(each).length);
    return unused.length ? unused : others;
  }

  /** A click that was refused changed nothing, so a later load that lacks its control shows the control to be gone. */
  function isOutdated(click: ClickEntry, at: number): boolean {
    const operations = click.at < at && !click.account.reference ? caused.get(clickId(click.frame, click.control)) : [];
    return operations.length > 0 && operations.every((each) => each.class === 'refused' && each.at < at);
  }

  function bind(
    frames: readonly Sight[],
    { account, at, viewer }: Pick<PageEntry, 'account' | 'at' | 'viewer'>,
  ): PageRecord {
    const [url, scope] = [frames[0]?.url ?? '', scopeOf(frames)];
    const there = clicks
      .get(sideOf(account, url))
      .filter((click) => isSamePage(click.url, url) && click.scope === scope);
    const isShown = ({ control }: ClickEntry): boolean =>
      Boolean(control.openedBy) || frames.some(({ controls }) => controls.some((each) => each.name === control.name));
    const kept = account.reference
      ? ofAdmin(there)
      : there.filter(
          (click) => click.account.narrowed === account.narrowed && (isShown(click) || !isOutdated(click, at)),
        );
    const page = binder.bind({
      frames,
      clicks: kept.sort(latestFirst),
      at,
      viewer: account.reference ? persona?.user : viewer,
      selectorsOf,
    });
    const user = account.reference || account.narrowed ? undefined : account.user;
    return { ...page, ...scopeFor(persona, profile, page), user };
  }

  const selectorsOf = (control: ShownControl, frame: FrameTraits): string[] =>
    selected.get(lookOf(control, frame)).sort();

  /** The latest visit, and earlier ones that were in another scope or at another fragment. */
  function distinct(entries: PageEntry[]): RecordedPage[] {
    const kept: PageEntry[] = [];
    const isOther = (one: PageEntry, other: PageEntry): boolean => {
      const scopes = [scopeOf(one.frames), scopeOf(other.frames)];
      return !isSamePage(urlOf(one), urlOf(other)) || (!scopes.includes(undefined) && !sameScope(...scopes));
    };
    for (const entry of entries) if (kept.every((each) => isOther(each, entry))) kept.push(entry);
    return kept.map((entry) => ({ entry, page: bind(entry.frames, entry) }));
  }

  const isReal = ({ account }: PageEntry): number => Number(!account.narrowed);

  return {
    bind,
    ofAdmin,
    identify: (control, frame) => binder.identify(control, frame),
    own: memo((address) =>
      distinct(pages.get(`false ${address}`).sort((a, b) => isReal(b) - isReal(a) || latestFirst(a, b))),
    ),
    admins: memo((address) => distinct(ofAdmin(pages.get(`true ${address}`)).sort(latestFirst))),
    compare(page, adminPage) {
      const isCommon = (item: string): boolean => showing.get(item).length > 1;
      return compareContent(page, adminPage, isCommon('') ? isCommon : undefined);
    },
    file(entry, step) {
      if (entry.kind === 'page') filePage(entry, step);
      else if (entry.kind === 'click') clicks[step](sideOf(entry.account, entry.url), entry);
      else if (entry.account.reference || entry.kind === 'read') return;
      else if (entry.kind === 'sign-in')
        for (const mark of marksOf(entry.account)) usedAs[step](mark, ownerOfRole(entry.account.roles));
      else if (entry.cause) caused[step](clickId(entry.cause.frame, entry.cause.control), entry);
    },
  };
}
