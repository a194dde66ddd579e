import type { Express } from 'express';
import type { Sessions } from './sessions';
import type { Skin } from './skin';

export const PASSWORD = 'practice';

export interface Account {
  user: string;
  roles: { role: string; scope?: string }[];
}

/** How the page can get a control wrong. */
export type PageBug = 'ignores-permission' | 'greys-out' | 'admin-only';

export interface Fault {
  /** `<product>.<name>`. */
  id: string;
  description: string;
  /** An `access` fault gets one operation's permissions wrong. An `outage` has nothing to do with roles. */
  kind: 'access' | 'outage';
  operation?: string;
  page?: PageBug;
  backend?: 'open' | 'admin-only';
  /** Where it shows: an account, and a path. */
  user?: string;
  path?: string;
}

/** What a product is given. It outlives a reset of the product's data. */
export interface Host {
  id: string;
  name: string;
  origin: string;
  apiOrigin: string;
  admin: string;
  accounts: Account[];
  sessions: Sessions;
  /** The product's faults that are switched on now. */
  faults: () => Fault[];
  skin: () => Skin;
}

export interface Product {
  id: string;
  name: string;
  summary: string;
  home: string;
  /** The first account may do everything. */
  accounts: [Account, ...Account[]];
  faults: Omit<Fault, 'kind'>[];
  separateApi?: boolean;
  /** Adds the routes, over fresh data. `api` is `app` unless the product has a separate API. */
  mount: (host: Host, app: Express, api: Express) => void;
}
