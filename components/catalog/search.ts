import { foldName } from '@/shared/catalog/names';

interface Named {
  name: string;
  section?: string;
  aliases?: string[];
  keywords?: string[];
}

/** The items that have every word of the query in their name, section, aliases or keywords. */
export function searchNames<T extends Named>(items: readonly T[], query: string): readonly T[] {
  const words = foldName(query).split(' ').filter(Boolean);
  if (!words.length) return items;
  return items.filter(({ name, section = '', aliases = [], keywords = [] }) => {
    const text = foldName([name, section, ...aliases, ...keywords].join(' '));
    return words.every((word) => text.includes(word));
  });
}
