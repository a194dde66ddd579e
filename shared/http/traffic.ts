import { addressOf } from '@/shared/page/address';
import type { Activation } from '@/shared/page/sight';
import type { PageRequest } from './tap-protocol';
import type { Reply, RequestLine } from './types';

export interface Cause extends Activation {
  /** The request was made while the page handled the click or key press itself. */
  direct: boolean;
}

/** A request of the page and its reply. It holds bodies as they were sent, so it is never stored. */
export interface Exchange {
  request: RequestLine;
  reply: Reply;
  at: number;
  pageUrl: string;
  scope?: string;
  /** The request named its scope itself, so the page's has no bearing. */
  hasOwnScope?: boolean;
  cause?: Cause;
  /** It loaded a document: a page, or a form's answer. */
  document?: boolean;
  /** The address of the page whose loading it is a part of. */
  loadOf?: string;
}

/** The page moved to another address without loading a document. */
export interface RouteChange {
  route: string;
  at: number;
  /** The address that the page left by itself, just after it came there. */
  bouncedFrom?: string;
}

export type Traffic = Exchange | RouteChange;

/** A write that a trial stopped. Its headers may hold the admin's credentials. */
export interface HeldWrite extends PageRequest {
  pageUrl: string;
  scope?: string;
  activation?: Activation;
}

/** Headers by lower-case name, for each origin. */
export type OriginHeaders = Record<string, Record<string, string>>;

/** The target of a link that leads away from its page. */
export function targetOf({ href, frame }: Pick<Cause, 'href' | 'frame'>): string | undefined {
  return href?.startsWith('http') && addressOf(href) !== addressOf(frame.url) ? href : undefined;
}
