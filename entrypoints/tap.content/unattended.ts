import { AUDIT_HINT } from '@/shared/http/tap-protocol';
import { wrap } from './channel';

function isAudited(): boolean {
  try {
    return sessionStorage.getItem(AUDIT_HINT) !== null;
  } catch {
    // Sandboxed frames have no storage.
    return false;
  }
}

/** In an audit's tab nobody answers a box, and no worker may run whose requests belong to no tab. */
export function tapUnattended(): void {
  if (!isAudited()) return;
  wrap(window, 'confirm', () => true);
  wrap<unknown, [string?, string?], string>(window, 'prompt', (_, [, usual]) => usual ?? '');
  if ('serviceWorker' in navigator) wrap(ServiceWorkerContainer.prototype, 'register', () => Promise.resolve());
  Reflect.deleteProperty(window, 'SharedWorker');
}
