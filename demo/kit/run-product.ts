import type { RequestHandler } from 'express';
import { callerOf } from './gate';
import type { Listener } from './listen';
import { outagesOf } from './outages';
import { mountSignIn } from './pages';
import type { Account, Fault, Host, Product } from './product';
import { createSessions } from './sessions';
import type { Skin } from './skin';

const KEPT_REQUESTS = 2000;

export interface ReceivedRequest {
  method: string;
  /** With its query. */
  path: string;
  /** Whom the API took the caller for. Empty for pages, and when signed out. */
  user: string;
  status: number;
}

export interface RunningProduct {
  id: string;
  name: string;
  summary: string;
  /** Its first page. */
  url: string;
  origin: string;
  /** The same as `origin`, unless the API is on an origin of its own. */
  apiOrigin: string;
  admin: string;
  accounts: Account[];
  faults: Fault[];
  /** The latest requests that it answered, oldest first. */
  requests: ReceivedRequest[];
  /** Restores its data and forgets its requests. Sign-ins stay. */
  reset: () => void;
}

export function faultsOf(product: Product): Fault[] {
  return [...product.faults.map((fault): Fault => ({ ...fault, kind: 'access' })), ...outagesOf(product.id)];
}

export function runProduct(
  product: Product,
  pages: Listener,
  api: Listener,
  on: ReadonlySet<string>,
  skin: () => Skin,
): RunningProduct {
  const { id, name, summary, accounts } = product;
  const faults = faultsOf(product);
  const requests: ReceivedRequest[] = [];
  const facts = { id, name, accounts, admin: accounts[0].user, origin: pages.origin, apiOrigin: api.origin };
  const host: Host = {
    ...facts,
    skin,
    sessions: createSessions(`${id}-session`),
    faults: () => faults.filter((fault) => on.has(fault.id)),
  };

  const record: RequestHandler = (request, response, next) => {
    response.on('finish', () => {
      const { method, originalUrl: path } = request;
      if (requests.push({ method, path, user: callerOf(request), status: response.statusCode }) > KEPT_REQUESTS) {
        requests.shift();
      }
    });
    next();
  };

  function reset(): void {
    requests.length = 0;
    const app = pages.newApp().use(record);
    mountSignIn(host, app, product.home);
    product.mount(host, app, api === pages ? app : api.newApp().use(record));
  }

  reset();
  return { ...facts, summary, url: pages.origin + product.home, faults, requests, reset };
}
