import type { Request, Response } from 'express';
import type { Row } from '../kit/records';

/** The server's own limit is small, so that every long list has pages. */
const PAGE_SIZE = 10;
const MOST_ASKED_FOR = 1000;

export const dtoOf = ({ id, ...fields }: Row): object => ({ Id: id, ...fields });

export function queryText(request: Request, name: string): string {
  const value = request.query[name];
  return typeof value === 'string' ? value : '';
}

/** Understands `contains(Field,'text')`, alone or joined by `or`. */
function filtered(items: object[], filter: string): object[] {
  const terms = [...filter.matchAll(/contains\((\w+),\s*'((?:[^']|'')*)'\)/g)];
  const holds = (item: object, [, field = '', text = '']: string[]): boolean =>
    String((item as Record<string, unknown>)[field] ?? '')
      .toLowerCase()
      .includes(text.replaceAll("''", "'").toLowerCase());
  return terms.length ? items.filter((item) => terms.some((term) => holds(item, term))) : items;
}

export function sendPage(request: Request, response: Response, items: object[]): void {
  const all = filtered(items, queryText(request, '$filter'));
  const skip = Number(queryText(request, '$skip')) || 0;
  const top = Math.min(Number(queryText(request, '$top')), MOST_ASKED_FOR);
  const end = skip + (top || PAGE_SIZE);
  const next = new URL(request.originalUrl, `http://${request.get('Host')}`);
  next.searchParams.set('$skip', String(end));
  const more = !top && end < all.length ? { '@odata.nextLink': next.href } : {};
  response.json({ '@odata.count': all.length, value: all.slice(skip, end), ...more });
}

export function abpError(message: string, details: string): object {
  const error = { code: 0, message, details, validationErrors: null };
  return {
    message,
    errorCode: 0,
    result: null,
    targetUrl: null,
    success: false,
    error,
    unAuthorizedRequest: true,
    __abp: true,
  };
}
