import type { DataRequest } from './types';

type Sent = Pick<DataRequest, 'method' | 'url' | 'operation'>;

/** Parameters that differ from one call to the next, and ask for nothing different. */
const VOLATILE = /^(?:_|t|ts|_t|time|timestamp|cb|rand|nocache)$/i;
const ID_SEGMENT = /^(?:\d+|(?=.*\d)[\da-f.-]{8,})$/i;

/** An address without what does not tell two pages or requests apart. */
export function addressOf(url: string): string {
  if (!URL.canParse(url)) return url;
  const { origin, pathname, searchParams, hash } = new URL(url);
  const query = [...searchParams].filter(([name]) => !VOLATILE.test(name)).map((pair) => pair.join('='));
  const route = /^#!?\//.test(hash) ? hash : '';
  return `${origin}${pathname.replace(/\/$/, '')}${query.length ? `?${query.sort().join('&')}` : ''}${route}`;
}

/** The same for the same request of any account. */
export function requestKey({ method, url, operation = '' }: Sent): string {
  return `${method} ${addressOf(url)} ${operation}`;
}

/** The same for requests to one endpoint, whatever their ids and parameters. */
export function endpointKey({ method, url, operation = '' }: Sent): string {
  const path = url
    .replace(/[?#].*/s, '')
    .replace(/\(\d+\)/g, '(*)')
    .split('/')
    .map((segment) => (ID_SEGMENT.test(segment) ? '*' : segment));
  return `${method} ${path.join('/').replace(/\/$/, '')} ${operation}`;
}
