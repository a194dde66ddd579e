import type { OriginStorage, StoredItem } from '@/shared/account/sign-in-state';

/** What is longer is a cache and no token, and the worker has little room. */
const LONGEST_ITEM = 50_000;

const itemsOf = (storage: Storage): StoredItem[] =>
  Object.entries<string>(storage)
    .filter(([name, value]) => !name.startsWith('rolelens:') && value.length <= LONGEST_ITEM)
    .map(([name, value]) => ({ name, value }));

export const readStorage = (): OriginStorage => ({
  origin: location.origin,
  localStorage: itemsOf(localStorage),
  sessionStorage: itemsOf(sessionStorage),
});

export function restoreStorage(saved: OriginStorage): void {
  if (saved.origin !== location.origin) return;
  for (const { name, value } of saved.localStorage) localStorage.setItem(name, value);
  for (const { name, value } of saved.sessionStorage ?? []) sessionStorage.setItem(name, value);
}
