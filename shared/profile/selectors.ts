import type { Profile } from './schema';

export interface PlacedSelector {
  path: (string | number)[];
  selector: string;
}

/** Every CSS selector of a profile, with its place. */
export function selectorsOf({
  recognise,
  rows,
  scope,
  facts,
  bindings,
  ignore,
  credentials,
}: Profile): PlacedSelector[] {
  const of = (field: string, list: readonly ({ selector?: string } | undefined)[] = []): PlacedSelector[] =>
    list.flatMap((entry, at) => (entry?.selector ? { path: [field, at], selector: entry.selector } : []));
  return [
    ...(recognise?.selectors ?? []).map((selector, at) => ({ path: ['recognise', 'selectors', at], selector })),
    ...(rows ? [{ path: ['rows'], selector: rows }] : []),
    ...of('scope', scope),
    ...of('facts', facts),
    ...of(
      'bindings',
      bindings.map(({ control }) => control),
    ),
    ...of('ignore', ignore),
    ...of('credentials', credentials),
  ];
}
