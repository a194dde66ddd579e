import type { ControlPlace, Instance, PageRecord, SeenControl } from './types';

export const placeId = (key: string, row: string | undefined): string => `${key}\n${row ?? ''}`;
export const placeIds = (places: readonly ControlPlace[] = []): Set<string> =>
  new Set(places.map(({ key, row }) => placeId(key, row)));

function union(...lists: (readonly ControlPlace[] | undefined)[]): ControlPlace[] {
  return [
    ...new Map(
      lists.flatMap((list = []) => list.map((place) => [placeId(place.key, place.row), place] as const)),
    ).values(),
  ];
}

/** One entry a key, and one instance a row. Where a row has both, offered outranks disabled. */
export function mergeControls(controls: readonly SeenControl[]): SeenControl[] {
  const byKey = new Map<string, SeenControl>();
  for (const control of controls) {
    const first = byKey.get(control.key);
    if (!first) {
      byKey.set(control.key, control);
      continue;
    }
    const instances = new Map<string | undefined, Instance>();
    for (const instance of [...first.instances, ...control.instances]) {
      if (instances.get(instance.row)?.state !== 'offered') instances.set(instance.row, instance);
    }
    byKey.set(control.key, { ...first, instances: [...instances.values()] });
  }
  return [...byKey.values()];
}

/** A page and its frames as one record. A frame's own facts and scope fill in for those that the page lacks. */
export function withFrames(top: PageRecord, frames: readonly PageRecord[]): PageRecord {
  if (!frames.length) return top;
  const all = [top, ...frames];
  const facts = all.toReversed().flatMap((record) => Object.entries(record.facts ?? {}));
  return {
    ...top,
    revision: all.map(({ revision }) => revision).join(' '),
    scope: all.find(({ scope }) => scope !== undefined)?.scope,
    scopeUnknown: all.every(({ scopeUnknown }) => scopeUnknown) || undefined,
    facts: facts.length ? Object.fromEntries(facts) : undefined,
    controls: mergeControls(all.flatMap(({ controls }) => controls)),
    rows: all.flatMap(({ rows }) => rows),
    opened: union(...all.map(({ opened }) => opened)),
    activated: union(...all.map(({ activated }) => activated)),
    narrowedTo: all.find(({ narrowedTo }) => narrowedTo)?.narrowedTo,
    settled: all.every(({ settled }) => settled),
    tooSlow: all.some(({ tooSlow }) => tooSlow) || undefined,
    blocked: all.some(({ blocked }) => blocked),
  };
}

/**
 * A new load of an address replaces the earlier one. It keeps only what it cannot show by itself: the menus that were
 * not opened again, and the controls that were activated, to which evidence points.
 */
export function withEarlierVisit(page: PageRecord, earlier: PageRecord | undefined): PageRecord {
  if (!earlier || earlier.scope !== page.scope || (!earlier.opened.length && !earlier.activated?.length)) return page;
  const reopened = placeIds(page.opened);
  const activated = placeIds(earlier.activated);
  const current = new Set(page.controls.flatMap(({ key, instances }) => instances.map(({ row }) => placeId(key, row))));
  const kept = earlier.controls.flatMap((control) => {
    const { key, openedBy } = control;
    const isKept = ({ row }: Instance): boolean =>
      !current.has(placeId(key, row)) &&
      (activated.has(placeId(key, row)) || (openedBy !== undefined && !reopened.has(placeId(openedBy, row))));
    const instances = control.instances.filter(isKept);
    return instances.length ? { ...control, instances } : [];
  });
  const neededRows = new Set(kept.flatMap(({ instances }) => instances.map(({ row }) => row)));
  for (const { label } of page.rows) neededRows.delete(label);
  return {
    ...page,
    controls: mergeControls([...page.controls, ...kept]),
    rows: [
      ...page.rows,
      ...earlier.rows.filter(({ label }) => neededRows.has(label)).map((row) => ({ ...row, gone: true })),
    ],
    opened: union(earlier.opened, page.opened),
    activated: union(earlier.activated, page.activated),
  };
}

/** A click unsettles a page, and may be the last that is seen of it. What it showed at rest still holds. */
export function asLeft(page: PageRecord, earlier: PageRecord | undefined): PageRecord {
  if (!earlier?.settled || earlier.scope !== page.scope) return withEarlierVisit(page, earlier);
  return {
    ...earlier,
    controls: mergeControls([...earlier.controls, ...page.controls]),
    rows: [...new Map([...earlier.rows, ...page.rows].map((row) => [row.label, row])).values()],
    opened: union(earlier.opened, page.opened),
    activated: union(earlier.activated, page.activated),
  };
}
