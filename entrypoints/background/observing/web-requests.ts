import browser from 'webextension-polyfill';

const hasAnyHost = async (): Promise<boolean> => Boolean((await browser.permissions.getAll()).origins?.length);

/**
 * Chrome drops a `webRequest` listener, with an error, from an extension that has no host yet. So `listen`, which gives
 * the way to stop, runs again when the first host is granted. A worker that was woken cannot ask first: it hears the
 * request that woke it only through a listener of its first turn.
 */
export function listenToRequests(listen: () => () => void): void {
  const wasWoken = (self as { serviceWorker?: ServiceWorker }).serviceWorker?.state === 'activated';
  let stop = wasWoken ? listen() : undefined;
  let isListening = hasAnyHost().then((granted) => {
    if (granted) stop ??= listen();
    return granted;
  });
  browser.permissions.onAdded.addListener(() => {
    isListening = isListening.then((was) => {
      if (!was) stop?.();
      if (!was) stop = listen();
      return true;
    });
  });
}
