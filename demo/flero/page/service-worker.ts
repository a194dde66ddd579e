interface WorkerScope {
  skipWaiting: () => Promise<void>;
  clients: { claim: () => Promise<void> };
  oninstall: () => void;
  onactivate: (event: { waitUntil: (work: Promise<void>) => void }) => void;
  onfetch: (event: { request: Request; respondWith: (response: Promise<Response>) => void }) => void;
}

const worker = self as unknown as WorkerScope;

worker.oninstall = () => void worker.skipWaiting();
worker.onactivate = (event) => event.waitUntil(worker.clients.claim());
// Sent on from here, a request no longer belongs to any tab, as in every app with an offline cache.
worker.onfetch = (event) => {
  if (new URL(event.request.url).pathname.startsWith('/api/')) event.respondWith(fetch(event.request));
};

export {};
