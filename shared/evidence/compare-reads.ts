import type { ReplyField } from '@/shared/http/reply-content';

/** Two replies a moment apart can differ in a counter or a new row. A role's own few rows are far from this share. */
const NEARLY_ALL = 0.8;

export type Has = (value: string) => boolean;

export const valuesOf = (fields: readonly Pick<ReplyField, 'digests'>[]): string[] => [
  ...new Set(fields.flatMap(({ digests }) => digests)),
];

export function holding(fields: readonly Pick<ReplyField, 'digests'>[]): Has {
  const values = new Set(valuesOf(fields));
  return (value) => values.has(value);
}

export const hasNearlyAll = (values: readonly string[], has: Has): boolean =>
  values.length > 0 && values.filter(has).length >= values.length * NEARLY_ALL;

/** What the two accounts' pages drew. */
export interface Drawn {
  /** On the admin's page that made the read. */
  forAdmin: Has;
  /** On any page of the role's. */
  forRole: Has;
}

/** A part of the admin's reply that only the admin's page draws, and that the role's reply has too. */
export interface Undrawn {
  /**
   * A `field` is missing from items that the role is shown. `items` are missing from a list that it is shown. With
   * `all`, it is shown nothing of the reply.
   */
  part: 'field' | 'items' | 'all';
  path: string;
  values: string[];
}

/** Compares one read's two replies by their content. Status and length say nothing: a filtered list is a 200 too. */
export function undrawnParts(admins: readonly ReplyField[], roles: readonly ReplyField[], drawn: Drawn): Undrawn[] {
  const fields = admins.map(({ path, digests }) => {
    const own = roles.find((field) => field.path === path)?.digests ?? [];
    const shown = digests.filter(drawn.forAdmin);
    const values = shown.filter((value) => !drawn.forRole(value));
    const isSent = hasNearlyAll(values, (value) => own.includes(value));
    return { path, shown, values, isSent, isDrawn: own.some(drawn.forRole) };
  });
  const sent = fields.filter(({ isSent }) => isSent);
  // A status or an author may stand on another page by chance, so the field that tells most items apart decides.
  const [widest] = fields.toSorted((one, other) => other.shown.length - one.shown.length);
  const showsItems = fields.some(({ shown, values }) => shown.length === widest?.shown.length && !values.length);
  if (showsItems) {
    const missing = sent.filter(({ shown, values }) => values.length * 2 >= shown.length);
    return missing.map(({ path, values }) => ({ part: 'field', path, values }));
  }
  const withheld = fields.flatMap(({ values }) => values);
  const values = sent.flatMap((field) => field.values);
  // The server may have left out what is private, and sent the names alone.
  if (!widest || !hasNearlyAll(withheld, (value) => values.includes(value))) return [];
  const isPartly = widest.isDrawn && widest.path.includes('[]');
  return [{ part: isPartly ? 'items' : 'all', path: widest.path, values }];
}
