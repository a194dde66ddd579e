import { z } from 'zod';

const digests = z.array(z.string().regex(/^[\da-f]{12}$/));

const seenPageSchema = z.strictObject({
  date: z.iso.date(),
  refused: z.boolean().optional().describe('The role was refused the page.'),
  withheld: digests.describe('The controls that the admin was offered and the role was not.'),
  offered: digests.describe('Controls with a capability that the role was offered.'),
});

export const seenSchema = z
  .record(z.string(), z.record(z.string(), seenPageSchema))
  .describe(
    'What each role was given, by kind of page. Pages and controls are digests, so it holds no text of the app.',
  );

export type SeenPage = z.infer<typeof seenPageSchema>;
/** By the role's label in lower case, then by `seenPageId`. */
export type SeenByRole = z.infer<typeof seenSchema>;

/** Of one role's page, the later visit counts, and on the same day the second. */
export function mergeSeen(one: SeenByRole = {}, other: SeenByRole = {}): SeenByRole {
  const roles = [...new Set([...Object.keys(one), ...Object.keys(other)])];
  const pagesOf = (seen: SeenByRole, role: string): [string, SeenPage][] =>
    Object.hasOwn(seen, role) ? Object.entries(seen[role] ?? {}) : [];
  const byDate = ([, a]: [string, SeenPage], [, b]: [string, SeenPage]): number => a.date.localeCompare(b.date);
  return Object.fromEntries(
    roles.map((role) => [role, Object.fromEntries([...pagesOf(one, role), ...pagesOf(other, role)].sort(byDate))]),
  );
}
