import { shownId, type ShownControl, type ShownRow } from '@/shared/page/sight';
import type { SightUpdate } from '@/shared/page/sight-update';
import type { LiveControl, Row } from './agent-types';
import { createSlotList, type Numbered } from './slot-list';

/** All that was shown at one address, since menus close and rows scroll away. */
export interface Journal {
  /** A control came, changed or went. */
  followControl: (element: Element, control: LiveControl | undefined, hasSettled: boolean) => void;
  followRow: (element: Element, row: Row | undefined) => void;
  opened: (control: LiveControl) => void;
  activated: (control: LiveControl) => void;
  tooltip: (control: LiveControl, text: string) => void;
  /** Keeps what is shown now for good. What a page shows only while it loads is never kept, so it raises no alarm. */
  keep: (what: 'popups' | 'everything') => void;
  /** With `onlyChanges`, a large page gives what differs from the last reading. */
  read: (onlyChanges: boolean) => Reading;
}

export interface Reading extends Pick<SightUpdate, 'controls' | 'rows' | 'flashed' | 'slots'> {
  isWhole: boolean;
}

/** An endless list would otherwise fill memory. What is on the page now is always reported. */
const MOST_KEPT = 20_000;
/** A page with no more controls and rows than this is always read whole, which rests on no earlier message. */
const SMALL_PAGE = 1000;
const MOST_FLASHED = 50;
/** A control that goes later than this after the page began, or after the user acted, was not merely shown while it loaded. */
const LOADING_MS = 5000;

/** `carried` are the controls that the page before left behind. */
export function createJournal(carried: readonly LiveControl[] = []): Journal {
  const [controls, rows] = [createSlotList<ShownControl>(), createSlotList<ShownRow>()];
  const shown = new Map<Element, Numbered<ShownControl>>();
  const shownRows = new Map<Element, Numbered<ShownRow>>();
  const origins = new Map<string, Pick<ShownControl, 'openedBy' | 'transient'> | null>();
  const clicked = new Map<string, Numbered<ShownControl>>();
  const gone = new Set<string>();
  const flashed = new Map<Element, ShownControl>();
  const leftBehind = new WeakSet(carried.map(({ element }) => element));
  /** What has a lower number than these stays when it leaves the page. */
  const kept = { popups: 0, others: 0, rows: 0 };
  let loadsUntil = Date.now() + LOADING_MS;

  /** Whether something that left the page stays in the journal. It does so once, however often it comes and goes. */
  const stays = (id: string): boolean => gone.size < MOST_KEPT && gone.size < gone.add(id).size;

  function mark(control: LiveControl, how: 'opened' | 'activated'): void {
    const id = shownId(control.traits);
    const earlier = clicked.get(id);
    const state = earlier?.item.state === 'offered' ? 'offered' : control.state;
    if ((earlier?.item[how] && earlier.item.state === state) || clicked.size >= MOST_KEPT) return;
    if (earlier) controls.drop(earlier);
    const item = earlier?.item ?? shown.get(control.element)?.item ?? control.traits;
    clicked.set(id, controls.add({ ...item, state, [how]: true }));
    if (control.row && stays(`row ${control.row.label}`))
      rows.add({ label: control.row.label, texts: control.row.texts });
  }

  /** How a control came to be on the page. The first of its kind answers for the rest, unless they are in a popup. */
  function withOrigin({ kind, opener, traits }: LiveControl, hasSettled: boolean): ShownControl {
    let origin = origins.get(kind);
    const isNew = origin === undefined;
    if (opener && (isNew || traits.popup)) mark(opener, 'opened');
    if (opener && opener.kind !== kind && (isNew || (traits.popup && origin?.openedBy)))
      origin = { openedBy: shownId(opener.traits) };
    else if (isNew) origin = hasSettled ? { transient: true } : null;
    if (isNew && origins.size < MOST_KEPT) origins.set(kind, origin ?? null);
    return origin ? { ...traits, ...origin } : traits;
  }

  function leave(element: Element, entry: Numbered<ShownControl>, next: LiveControl | undefined): void {
    const { item, slot } = entry;
    const isKept = slot < (item.popup ? kept.popups : kept.others);
    if (!isKept || !stays(`${item.state} ${shownId(item)}`)) controls.drop(entry);
    const isWithdrawn = item.state === 'offered' && next?.state !== 'offered' && !item.row && !item.popup;
    if (isWithdrawn && Date.now() < loadsUntil && !leftBehind.has(element) && flashed.size < MOST_FLASHED)
      flashed.set(element, item);
  }

  const journal: Journal = {
    followControl(element, control, hasSettled) {
      const before = shown.get(element);
      if (before) leave(element, before, control);
      if (control) shown.set(element, controls.add(withOrigin(control, hasSettled)));
      else shown.delete(element);
      if (flashed.size && control?.state === 'offered') flashed.delete(element);
    },
    followRow(element, row) {
      const before = shownRows.get(element);
      if (before && before.item.label === row?.label && before.item.texts?.join() === row.texts?.join()) return;
      if (before && !(before.slot < kept.rows && stays(`row ${before.item.label}`))) rows.drop(before);
      if (row) shownRows.set(element, rows.add({ label: row.label, texts: row.texts }));
      else shownRows.delete(element);
    },
    opened: (control) => mark(control, 'opened'),
    activated(control) {
      loadsUntil = 0;
      mark(control, 'activated');
    },
    tooltip: ({ element, traits }, tooltip) => void controls.add({ ...(shown.get(element)?.item ?? traits), tooltip }),
    keep(what) {
      kept.popups = controls.next();
      if (what === 'everything') [kept.others, kept.rows, loadsUntil] = [controls.next(), rows.next(), 0];
    },
    read(onlyChanges) {
      const isWhole = !onlyChanges || controls.size() + rows.size() <= SMALL_PAGE;
      const [ofControls, ofRows] = [controls.read(isWhole), rows.read(isWhole)];
      const slots = { controls: ofControls.slots, rows: ofRows.slots };
      return { isWhole, controls: ofControls.items, rows: ofRows.items, flashed: [...flashed.values()], slots };
    },
  };
  for (const control of carried) journal.followControl(control.element, control, false);
  return journal;
}
