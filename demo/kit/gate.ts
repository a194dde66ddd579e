import type { Request, RequestHandler, Response } from 'express';
import { hasExpired, hasOutage } from './outages';
import type { Host } from './product';

type Reply = [status: number, body: unknown];

/** How one product's API knows its callers and words its failures. */
export interface Dialect {
  /** The caller. By default, the user of the session cookie. */
  identify?: (request: Request) => string | undefined | Promise<string | undefined>;
  csrfHeader?: string;
  /** Reads need the CSRF token too. */
  csrfOnReads?: boolean;
  isWrite?: (request: Request) => boolean;
  /** The one read that outages hit, so that the other pages still load. */
  history: string;
  signedOut: unknown;
  badToken: Reply;
  refusal: (request: Request) => Reply;
}

export type Rule = (user: string, request: Request) => boolean;

export interface Gate {
  /** Lets signed-in callers through. */
  signedIn: RequestHandler;
  /** Lets through the callers that the rule allows, unless a fault says otherwise. It comes after `signedIn`. */
  allow: (operation: string, rule: Rule) => RequestHandler;
}

const callers = new WeakMap<object, string>();

export const callerOf = (request: object): string => callers.get(request) ?? '';

export function reply(response: Response, [status, body]: Reply): void {
  response.status(status).json(body);
}

export function createGate(host: Host, dialect: Dialect): Gate {
  const { identify = (request: Request) => host.sessions.of(request)?.user } = dialect;
  const { isWrite = (request: Request) => !['GET', 'HEAD'].includes(request.method) } = dialect;
  let requestsWhileLimited = 0;

  function hasGoodToken(request: Request): boolean {
    if (isWrite(request) && hasOutage(host, 'csrf-failure')) return false;
    if (!dialect.csrfHeader || !(isWrite(request) || dialect.csrfOnReads)) return true;
    return request.get(dialect.csrfHeader) === host.sessions.of(request)?.csrf;
  }

  function permits(operation: string, rule: Rule, request: Request): boolean {
    const bug = host.faults().find((fault) => fault.operation === operation)?.backend;
    if (bug) return bug === 'open' || callerOf(request) === host.admin;
    return rule(callerOf(request), request);
  }

  return {
    async signedIn(request, response, next) {
      const user = await identify(request);
      if (!user || hasExpired(host, user)) {
        if (hasOutage(host, 'expired-redirect')) return response.redirect(303, `${host.origin}/login`);
        return reply(response, [401, dialect.signedOut]);
      }
      callers.set(request, user);
      if (hasOutage(host, 'rate-limit') && ++requestsWhileLimited % 3 === 0) {
        return reply(response.set('Retry-After', '1'), [429, { message: 'Too many requests.' }]);
      }
      if (!hasGoodToken(request)) return reply(response, dialect.badToken);
      next();
    },

    allow: (operation, rule) => (request, response, next) => {
      if (isWrite(request) || operation === dialect.history) {
        if (hasOutage(host, 'timeout')) return;
        if (hasOutage(host, 'server-error')) return reply(response, [500, { message: 'Internal server error.' }]);
        if (hasOutage(host, 'forbidden-for-all')) return reply(response, [403, { message: 'Forbidden.' }]);
      }
      if (permits(operation, rule, request)) return next();
      reply(response, hasOutage(host, 'refuse-401') ? [401, { message: 'Unauthorized.' }] : dialect.refusal(request));
    },
  };
}
