import type { ReactNode } from 'react';

const LISTED = 100;

/** A catalog may have thousands of roles or capabilities, and an answer needs only the first. */
export function ShortList({ label, items }: { label?: string; items: readonly string[] }): ReactNode {
  if (!items.length) return null;
  return (
    <ul aria-label={label}>
      {items.slice(0, LISTED).map((item) => (
        <li key={item}>{item}</li>
      ))}
      {items.length > LISTED && <li>and {items.length - LISTED} more</li>}
    </ul>
  );
}
