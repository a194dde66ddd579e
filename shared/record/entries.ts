import type { Account } from '@/shared/account/account';
import type { ReplyField } from '@/shared/http/reply-content';
import type { Cause } from '@/shared/http/traffic';
import type { Classed, DataRequest, RequestLine } from '@/shared/http/types';
import type { FrameTraits, ShownControl, ShownRow, Sight } from '@/shared/page/sight';

// The record of a site is a set of entries. None holds a binding or a verdict.

interface Seen {
  account: Account;
  /** In epoch milliseconds. */
  at: number;
}

/** A page and its frames, without what the user's clicks revealed. */
export interface PageEntry extends Seen {
  kind: 'page';
  /** The top frame comes first. */
  frames: Sight[];
  /** The user whom facts such as ownership are about. */
  viewer?: string;
}

/** A control that was activated on a page, and what that revealed. It outlasts the next load, which shows neither. */
export interface ClickEntry extends Seen {
  kind: 'click';
  url: string;
  scope?: string;
  frame: FrameTraits;
  control: ShownControl;
  row?: ShownRow;
  revealed: ShownControl[];
}

/** The activation behind an operation. */
export type RecordedCause = Omit<Cause, 'key' | 'bindingId'>;

/** One thing that was asked of the backend, and how that went. */
export interface Operation extends Seen, Omit<Classed, 'reason'> {
  kind: 'operation';
  how: 'observed' | 'asked' | 'probed' | 'tried';
  request: RequestLine & { status: number; operation?: string };
  /** The address of the page on which it was got. */
  pageUrl: string;
  scope?: string;
  cause?: RecordedCause;
  /** The capability that a check answered for, as the catalog's id. */
  capability?: string;
  /** The check was about this one item, which is the subject of the page at `pageUrl`. */
  item?: string;
  /** It came from another account than the one being viewed, or from none. */
  void?: boolean;
  /** It is the outcome of loading `request.url` as a page, so it belongs to links with that target. */
  pageLoad?: boolean;
  /** For a page load: where the browser ended up, if elsewhere. */
  landedOn?: string;
  /** For a page load: the requests that the page made for its content. */
  data?: DataRequest[];
  /** For a page load: when the latest of those was added. */
  changedAt?: number;
}

/** What one read brought, as digests. Only an audit keeps these. */
export interface ReadEntry extends Seen {
  kind: 'read';
  /** A `probed` one is a read of the admin's that was replayed. */
  how: 'observed' | 'probed';
  request: Operation['request'];
  pageUrl: string;
  cause?: RecordedCause;
  /** It was sent with no cookie and no token. */
  anonymous?: boolean;
  fields: ReplyField[];
}

/** A read of the admin's to send again. It holds no credential. */
export interface Replay extends Pick<ReadEntry, 'pageUrl' | 'anonymous'> {
  request: Pick<ReadEntry['request'], 'method' | 'url' | 'body'>;
}

/** An account was used as the admin's, or as a role's. */
export interface SignInEntry extends Seen {
  kind: 'sign-in';
}

export type Entry = PageEntry | ClickEntry | Operation | ReadEntry | SignInEntry;
