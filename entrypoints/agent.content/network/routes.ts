import { targetOf, type Cause, type RouteChange } from '@/shared/http/traffic';
import { addressOf, withoutQuery } from '@/shared/page/address';
import type { Causes } from './causes';

const LOAD_MS = 20_000;
const BOUNCE_MS = 5000;

/** Follows the address within one document. The result tells which page's loading a read is a part of. */
export function watchRoutes(
  causes: Causes,
  onChange: (change: RouteChange) => void,
  signal: AbortSignal,
): (cause: Cause | undefined) => string | undefined {
  let route = { url: location.href, at: Date.now() };
  const isUntouched = (limit: number): boolean => causes.lastGesture() <= route.at && Date.now() - route.at < limit;

  function onMove(): void {
    const url = location.href;
    if (addressOf(url) === addressOf(route.url)) return;
    const byItself = isUntouched(BOUNCE_MS) && !causes.isHandling();
    // A page that adds its default filters to the address is still the page that was asked for.
    if (byItself && withoutQuery(url) === withoutQuery(route.url)) return;
    const bouncedFrom = byItself ? route.url : undefined;
    route = { url, at: Date.now() };
    onChange({ route: url, at: route.at, bouncedFrom });
  }
  window.navigation.addEventListener('currententrychange', onMove, { signal });

  return (cause) => {
    if (isUntouched(LOAD_MS) && !(cause && cause.at > route.at)) return route.url;
    // Some routers fetch a page's data first, and change the address when they have it.
    const target = cause && targetOf(cause);
    return target?.startsWith(`${location.origin}/`) ? target : undefined;
  };
}
