import type { Facts } from '@/shared/decision/types';
import { pageAddress } from '@/shared/page/address';
import { placeId, withoutRowLabel } from '@/shared/page/control-key';
import { factsFrom, factSourcesId } from '@/shared/page/facts';
import { rowOf, shownId, type FrameTraits, type ShownControl, type ShownRow, type Sight } from '@/shared/page/sight';
import type { ControlPlace, Instance, PageRecord, SeenControl } from '@/shared/page/types';
import type { FactSource } from '@/shared/profile/schema';
import type { ClickEntry } from '@/shared/record/entries';
import { scopeOf } from '@/shared/record/merge';
import { entryOf } from '@/shared/util/entry-of';
import { createIdentifier, seenControlOf, type ControlIdentity, type Documents, type Identifier } from './identify';

/** What the record has of one visit to a page. */
export interface Visit {
  frames: readonly Sight[];
  /** Clicks of this and earlier loads. Those that the frames show for themselves are left out. */
  clicks?: readonly ClickEntry[];
  /** When the frames were seen. A control that was clicked after that was offered, whatever it was before. */
  at?: number;
  /** The user whom facts such as ownership are about. */
  viewer?: string;
  /** The selectors that other visits found to select a control that looks like this one. */
  selectorsOf?: (control: ShownControl, frame: FrameTraits) => string[] | undefined;
}

type Identify = (control: ShownControl) => ControlIdentity;

export interface PageBinder {
  identify: (control: ShownControl, frame: FrameTraits, selectorsOf?: Visit['selectorsOf']) => ControlIdentity;
  bind: (visit: Visit) => PageRecord;
}

function addLink(group: SeenControl, { name, href, row }: ShownControl): void {
  const isKnown = (link: Pick<SeenControl, 'name' | 'href'>): boolean => link.name === name || link.href === href;
  if (!href || row !== undefined || !group.bound?.id || isKnown(group) || group.otherLinks?.some(isKnown)) return;
  (group.otherLinks ??= []).push({ name, href });
}

/** One entry a key, and one instance a row. Where a row has both, offered outranks disabled. */
function createGroups(): {
  add: (control: ShownControl, identity: ControlIdentity, openedBy?: string) => void;
  list: () => SeenControl[];
} {
  const groups = new Map<string, { control: SeenControl; states: Map<Instance['row'], Instance['state']> }>();
  return {
    add(control, identity, openedBy) {
      const group = entryOf(groups, identity.key, () => ({
        control: { ...seenControlOf(control, identity), openedBy },
        states: new Map(),
      }));
      if (!openedBy) group.control.openedBy = undefined;
      group.control.onHover ??= control.onHover;
      group.control.tooltip ??= control.tooltip && withoutRowLabel(control.tooltip, control.row);
      addLink(group.control, control);
      if (!control.transient) group.control.transient = undefined;
      if (control.wakes) group.control.wakes = true;
      if (group.states.get(rowOf(control)) !== 'offered') group.states.set(rowOf(control), control.state);
    },
    list: () =>
      [...groups.values()].map(({ control, states }) =>
        Object.assign(control, { instances: [...states].map(([row, state]) => ({ row, state })) }),
      ),
  };
}

/** The controls of earlier clicks that the page does not show now, and the marks of those that it does. */
function withClicks(sight: Sight, clicks: readonly ClickEntry[], seenAt: number): Map<string, ShownControl> {
  const controls = new Map<string, ShownControl>();
  function add(control: ShownControl, state: Instance['state'] | undefined): void {
    const id = shownId(control);
    const first = controls.get(id);
    const [activated, opened] = [first?.activated ?? control.activated, first?.opened ?? control.opened];
    const tooltip = first?.tooltip ?? control.tooltip;
    if (!first) return void controls.set(id, control);
    const wakes = state && state !== first.state ? true : first.wakes;
    controls.set(id, { ...first, activated, opened, tooltip, wakes, state: state === 'offered' ? state : first.state });
  }
  for (const control of sight.controls) add(control, control.state);
  const reopened = new Set([...controls].flatMap(([id, { opened }]) => (opened ? id : [])));
  const revealedAgain = new Set(clicks.filter(({ control }) => reopened.has(shownId(control))));
  for (const { revealed } of clicks.filter((click) => !revealedAgain.has(click)))
    for (const control of revealed) entryOf(controls, shownId(control), () => control);
  for (const { control, at } of clicks) add(control, at > seenAt ? control.state : undefined);
  return controls;
}

const MOST_IDENTIFIERS = 50;

/** Binds what was seen. It is a pure function of the visit, the catalog and the profile. */
export function createPageBinder(documents: Documents): PageBinder {
  const { profile } = documents;
  const identifiers = new Map<string, Identifier & { known: WeakMap<ShownControl, ControlIdentity> }>();
  const sourcesId = factSourcesId(profile);
  const sources = (inRows: boolean): FactSource[] =>
    profile?.facts?.filter(({ within }) => (within === 'row') === inRows) ?? [];
  const [pageSources, rowSources] = [sources(false), sources(true)];

  function identifierOf(
    frame: FrameTraits,
    selectorsOf: Visit['selectorsOf'],
  ): { pattern: string; untested: string[]; identify: Identify } {
    if (identifiers.size > MOST_IDENTIFIERS) identifiers.clear();
    const { url, title, heading, area, around, tooSlow } = frame;
    const { pattern, selectors, identify, known } = entryOf(
      identifiers,
      JSON.stringify([url, title, heading, area, around, tooSlow]),
      () => ({
        ...createIdentifier(documents, frame),
        known: new WeakMap<ShownControl, ControlIdentity>(),
      }),
    );
    const untested = selectors.filter((selector) => !frame.selectors?.includes(selector));
    return {
      pattern,
      untested,
      identify(control) {
        const borrowed = untested.length
          ? selectorsOf?.(control, frame)?.filter((each) => untested.includes(each))
          : undefined;
        if (borrowed?.length) return identify({ ...control, selectors: [...(control.selectors ?? []), ...borrowed] });
        return entryOf(known, control, () => identify(control));
      },
    };
  }

  function bind({ frames, clicks = [], at = Infinity, viewer, selectorsOf }: Visit): PageRecord {
    const top = frames[0] as Sight;
    const [groups, flashed] = [createGroups(), createGroups()];
    const [opened, activated] = [new Map<string, ControlPlace>(), new Map<string, ControlPlace>()];
    const rows = new Map<string, PageRecord['rows'][number]>();
    const untestedSelectors = new Set<string>();
    const facts: Record<string, Facts[string]> = {};

    for (const sight of frames) {
      const { identify, untested } = identifierOf(sight, selectorsOf);
      for (const selector of untested) untestedSelectors.add(selector);
      const isHere = ({ frame }: ClickEntry): boolean => pageAddress(frame.url) === pageAddress(sight.url);
      const own = clicks.filter(
        (click) =>
          isHere(click) ||
          (sight === top && !frames.some(({ url }) => pageAddress(url) === pageAddress(click.frame.url))),
      );
      const needsIds = own.length > 0 || sight.controls.some(({ openedBy }) => openedBy);
      const byId = needsIds ? withClicks(sight, own, at) : undefined;
      for (const control of byId?.values() ?? sight.controls) {
        const identity = identify(control);
        const opener = control.openedBy === undefined ? undefined : byId?.get(control.openedBy);
        // What a control that is gone once revealed says nothing of the page as it is.
        if (control.openedBy && !opener && !control.activated) continue;
        groups.add(control, identity, opener && identify(opener).key);
        const place = { key: identity.key, row: rowOf(control) };
        if (control.opened) opened.set(placeId(place.key, place.row), place);
        if (control.activated) activated.set(placeId(place.key, place.row), place);
      }
      for (const control of sight.flashed ?? []) flashed.add(control, identify(control));

      const factsOf = (from: FactSource[], texts: ShownRow['texts']): Facts | undefined =>
        texts && sight.factSources === sourcesId ? factsFrom(from, texts, viewer) : undefined;
      for (const { label, texts } of sight.rows) rows.set(label, { label, facts: factsOf(rowSources, texts) });
      for (const { row } of own)
        if (row)
          entryOf(rows, row.label, () => ({ label: row.label, facts: factsOf(rowSources, row.texts), gone: true }));
      // A frame's own facts fill in for those that the page lacks.
      for (const [name, value] of Object.entries(factsOf(pageSources, sight.texts) ?? {})) facts[name] ??= value;
    }

    const { url, title, heading, signIn } = top;
    const covered = new Set(frames.slice(1).map((frame) => URL.parse(frame.url)?.origin));
    const untested = profile?.bindings.filter(({ control }) => untestedSelectors.has(control?.selector ?? ''));
    return {
      ...{ url, title, heading, signIn },
      pattern: identifierOf(top, undefined).pattern,
      revision: top.revision && frames.map(({ revision }) => revision).join(' '),
      frameOrigins: top.frameOrigins?.filter((origin) => !covered.has(origin)),
      scope: scopeOf(frames),
      scopeUnknown: frames.every(({ scopeUnknown }) => scopeUnknown) || undefined,
      facts: Object.keys(facts).length ? facts : undefined,
      controls: groups.list(),
      flashed: flashed.list(),
      untested: untested?.map(({ id }) => id),
      rows: [...rows.values()],
      lines: frames.flatMap(({ lines }) => lines ?? []),
      opened: [...opened.values()],
      activated: [...activated.values()],
      narrowedTo: frames.find(({ narrowedTo }) => narrowedTo)?.narrowedTo,
      settled: frames.every(({ settled }) => settled),
      tooSlow: frames.some(({ tooSlow }) => tooSlow) || undefined,
      blocked: frames.some(({ blocked }) => blocked),
    };
  }

  return { bind, identify: (control, frame, selectorsOf) => identifierOf(frame, selectorsOf).identify(control) };
}
