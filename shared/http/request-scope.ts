import type { Context } from '@/shared/decision/types';
import type { Profile } from '@/shared/profile/schema';
import { fillTemplate, matchUrl } from '@/shared/util/pattern';
import type { RequestLine } from './types';

/** A scope as a page or a request names it. */
export interface NamedScope {
  value: string;
  byId?: boolean;
}

/** The paths of a site's folders, by their ids. */
export type ScopePaths = Readonly<Record<string, string>>;

/** The scope that a request names itself. A page that is moving to another folder still shows the one that it leaves. */
export function scopeNamedBy({ url, headers = {} }: RequestLine, profile: Profile | undefined): NamedScope | undefined {
  for (const { header, url: pattern, value: template = '{text}', byId } of profile?.requestScope ?? []) {
    const captures = pattern ? matchUrl(pattern, url) : {};
    const text = header && headers[header.toLowerCase()];
    const value = captures && (!header || text) && fillTemplate(template, { text, ...captures });
    if (value) return { value, byId };
  }
  return undefined;
}

/** An id that the site's folders lack leaves the scope unknown. */
export function resolveScope(
  { value, byId }: NamedScope,
  paths: ScopePaths = {},
): Pick<Context, 'scope' | 'scopeUnknown'> {
  const scope = byId ? (Object.hasOwn(paths, value) ? paths[value] : undefined) : value;
  return { scope, scopeUnknown: scope === undefined || undefined };
}
