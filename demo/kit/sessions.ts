import { randomUUID } from 'node:crypto';
import type { Request, Response } from 'express';

export interface Session {
  user: string;
  csrf: string;
  /** Who really signed in, while they act as `user`. */
  impersonator?: string;
}

export interface Sessions {
  of: (request: Request) => Session | undefined;
  start: (response: Response, user: string) => Session;
  end: (request: Request, response: Response) => void;
}

/** Cookies ignore ports, so each product needs a cookie name of its own. */
export function createSessions(cookieName: string): Sessions {
  const sessions = new Map<string, Session>();
  const idOf = (request: Request): string =>
    request
      .get('Cookie')
      ?.split(/;\s*/)
      .find((pair) => pair.startsWith(`${cookieName}=`))
      ?.slice(cookieName.length + 1) ?? '';

  return {
    of: (request) => sessions.get(idOf(request)),
    start(response, user) {
      const id = randomUUID();
      const session = { user, csrf: randomUUID().replaceAll('-', '') };
      sessions.set(id, session);
      response.cookie(cookieName, id, { httpOnly: true, sameSite: 'lax' });
      return session;
    },
    end(request, response) {
      sessions.delete(idOf(request));
      response.clearCookie(cookieName);
    },
  };
}
