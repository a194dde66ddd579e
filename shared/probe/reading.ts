import type { Reply, RequestLine } from '@/shared/http/types';
import type { Check } from '@/shared/profile/asking-schema';

export interface Outgoing extends RequestLine {
  headers?: Record<string, string>;
}

/** Sends one request as some account. It follows no redirect, and gives status 0 where no reply came. */
export type Send = (request: Outgoing) => Promise<Reply>;

export interface Question {
  action: string;
  resource?: string;
}

export type Answer = 'allow' | 'deny' | 'unsure';

/** One thing that a check said. With no resource, the action is a whole name. `*` is a wildcard in either. */
export interface Statement extends Question {
  answer: Answer;
  /** It holds for `some` items only, under a condition, or was asked about just `one`. */
  extent?: 'some' | 'one';
  /** The id of the one item that it is about. */
  item?: string;
  /** The resource's API group, where resources have one. */
  group?: string;
}

/** What a check reply says, in the API's own names. Later statements outrank earlier ones. */
export interface Reading {
  statements: Statement[];
  /** It lists all that is granted, so what it leaves out is refused. */
  complete: boolean;
  /** Whom it is about, where the request says so. Otherwise it is about the caller. */
  subjects?: string[];
  scope?: string;
}

/** A request and its reply, with JSON parsed. A form body is kept as `form`. */
export interface CheckExchange {
  url: string;
  status: number;
  request?: unknown;
  form?: URLSearchParams;
  reply?: unknown;
  /** The question, where the profile's template matched it or put it. */
  question?: Question;
}

/** Gives nothing for a reply that does not have its shape. */
export type Adapter = (exchange: CheckExchange, check?: Check) => Reading | undefined;

export const succeeded = ({ status }: { status: number }): boolean => status >= 200 && status < 300;
export const answerOf = (granted: boolean): Answer => (granted ? 'allow' : 'deny');
