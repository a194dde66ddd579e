import type { PageBug } from '../kit/product';
import type { Skin } from '../kit/skin';

interface Settings {
  product: string;
  title: string;
  skin: Skin;
  apiOrigin: string;
  bugs: [operation: string, bug: PageBug][];
}

export const settings = JSON.parse(document.getElementById('settings')?.textContent ?? '{}') as Settings;

export const isSecondSkin = settings.skin === 'second';

export interface Access {
  /** The operation's name, by which a fault finds it. */
  id?: string;
  allowed?: boolean;
  /** Leave the control out, instead of greying it, for those who are not allowed. */
  hide?: boolean;
}

let isAdmin = false;

/** An `admin-only` bug is a page that checks for this in place of the right permission. */
export function setAdmin(value: boolean): void {
  isAdmin = value;
}

export function stateOf({ id, allowed = true, hide }: Access): 'enabled' | 'disabled' | 'hidden' {
  const bug = settings.bugs.find(([operation]) => operation === id)?.[1];
  if (bug === 'ignores-permission' || (bug === 'admin-only' ? isAdmin : allowed)) return 'enabled';
  return hide && bug !== 'greys-out' ? 'hidden' : 'disabled';
}
