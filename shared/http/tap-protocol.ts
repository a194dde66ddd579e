import type { Reply, RequestLine } from './types';

/**
 * The tap and the page agent talk through DOM events, which are synchronous and cross worlds. The page can hear and
 * forge them, so they carry nothing that the page does not have already.
 */
export const TAP_EVENT = 'rolelens:tap';
export const AGENT_EVENT = 'rolelens:agent';

/**
 * In Preview the browser blocks every write of the tab but those whose address ends with this fragment, which no server
 * gets. The tap adds it to what the guard lets through, so a write that the guard never saw does not leave.
 */
export const PASS = '#rolelens-pass';

/** A key in the sessionStorage of an audit's tab. The tap and the agent must know before the page's first script runs. */
export const AUDIT_HINT = 'rolelens:audit';

export const withPass = (url: string): string => url.replace(/#.*/s, '') + PASS;

export interface PageRequest extends RequestLine {
  kind: 'fetch' | 'xhr' | 'beacon' | 'socket' | 'form' | 'link';
  /** Those that the page set, by lower-case name. */
  headers: Record<string, string>;
  /** It has a body that is not in `body`: one that takes time to read, or one that is binary or too long. */
  unread?: 'yet' | 'ever';
  /** A synchronous request, which cannot be held. */
  urgent?: boolean;
  /** The page cannot read its reply. */
  blind?: boolean;
  /** Where a timer sent it: when the page set that timer, in epoch milliseconds. */
  timerSetAt?: number;
}

export type TapMessage =
  | { type: 'start'; id: number; request: PageRequest }
  | { type: 'end'; id: number; reply: Reply }
  | { type: 'narrow'; id: number; body: string }
  | { type: 'value'; id: number; value: string }
  | { type: 'submit'; id: number };

/** `send` leaves a request alone. `watch` also reports its reply, and `narrow` also has the reply cut down. */
export type Release = 'send' | 'watch' | 'narrow' | 'block';

export type AgentMessage =
  /** After `wait` comes a release. After `read` the tap starts again, with the body. */
  | { type: Release | 'wait' | 'read'; id: number; pass?: boolean }
  | { type: 'body'; id: number; body: string }
  | { type: 'global'; id: number; name: string }
  /** The tap answers with a `value`: the milliseconds until the page's next slow timer, if it has one. */
  | { type: 'next-timer'; id: number };
