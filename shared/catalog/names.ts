/** Names compare without letter case, with any run of spaces as one, and with either apostrophe. */
export function foldName(name: string): string {
  return name.normalize('NFC').trim().replace(/\s+/g, ' ').replaceAll('’', "'").toLowerCase();
}

export interface NameTable<T> {
  /** The one item that the name stands for. */
  find(name: string): T | undefined;
  /** Every item that it could stand for. */
  findAll(name: string): readonly T[];
}

export function pushTo<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (!list) lists.set(key, [value]);
  else if (list.at(-1) !== value) list.push(value);
}

/** An exact key outranks a key in another letter case, which outranks any other name. */
export function nameTable<T>(
  items: readonly T[],
  keyOf: (item: T) => string,
  otherNames: (item: T) => readonly string[],
): NameTable<T> {
  const exact = new Map(items.map((item) => [keyOf(item), item]));
  let folded: { keys: Map<string, T[]>; others: Map<string, T[]> } | undefined;

  function findAll(name: string): readonly T[] {
    const item = exact.get(name);
    if (item) return [item];
    if (!folded) {
      folded = { keys: new Map(), others: new Map() };
      for (const each of items) {
        pushTo(folded.keys, foldName(keyOf(each)), each);
        for (const other of otherNames(each)) pushTo(folded.others, foldName(other), each);
      }
    }
    const key = foldName(name);
    return folded.keys.get(key) ?? folded.others.get(key) ?? [];
  }

  function find(name: string): T | undefined {
    const item = exact.get(name);
    if (item) return item;
    const found = findAll(name);
    return found.length === 1 ? found[0] : undefined;
  }

  return { find, findAll };
}
