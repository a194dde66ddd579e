export type ReplyClass = 'allowed' | 'refused' | 'signed-out' | 'csrf' | 'inconclusive';

/** Whose evidence it is, and how that is known. */
export interface Account {
  user?: string;
  /** The roles that it stands for, as `personaLabel` writes them. */
  roles: string;
  proof: 'endpoint' | 'token' | 'stated';
  /** The admin's own account. Its evidence is compared with, and is never a finding. */
  reference: boolean;
}

/** One observation of the backend. It holds no credential. */
export interface Evidence {
  id: string;
  at: number;
  how: 'observed' | 'asked' | 'probed' | 'tried';
  account: Account;
  class: ReplyClass;
  reason: string;
  request: { method: string; url: string; status: number; operation?: string; body?: string };
  /** The address of the page on which it was got. */
  pageUrl: string;
  scope?: string;
  /** The control whose activation caused it, and that control's row. */
  controlKey?: string;
  row?: string;
  /** The bindings whose requests it matches. */
  bindingIds?: string[];
  /** It is the outcome of loading `request.url` as a page, so it belongs to links with that target. */
  pageLoad?: boolean;
  /** The capability that a check answered for, as the catalog's id. Such evidence ranks below a real request. */
  capability?: string;
}
