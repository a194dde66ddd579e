import type { Context } from '@/shared/decision/types';
import { resolveScope, type NamedScope } from '@/shared/http/request-scope';
import { saysFailure } from '@/shared/language/access-words';
import type { AgentConfig } from '@/shared/messages/tab';
import { factsFrom, readValue } from '@/shared/page/facts';
import { scopeFor } from '@/shared/page/scope-in-address';
import type { Sight } from '@/shared/page/sight';
import { isSignInForm } from '@/shared/page/sign-in';
import type { PageTraits } from '@/shared/page/types';
import type { Profile, ValueSource } from '@/shared/profile/schema';
import type { Root } from './dom';
import { textReader } from './page-setting';
import type { StateFinder } from './state-finder';
import { isRendered } from './state-of';

/** What the first of the profile's sources that finds something names as the page's scope. */
export function scopeNamedIn(
  profile: Profile | undefined,
  urls: readonly string[],
  roots: Iterable<Root>,
): NamedScope | undefined {
  for (const source of profile?.scope ?? []) {
    const value = readValue(source, urls, textReader(roots));
    if (value !== undefined) return { value, byId: source.byId };
  }
  return undefined;
}

/** The page's scope and facts for the viewed persona, and what the page itself says, which turns on no persona. */
export function pageContext(
  { profile, user, view, scopePaths }: AgentConfig,
  urls: readonly string[],
  roots: Iterable<Root>,
): { context: Context } & Pick<Sight, 'scope' | 'scopeUnknown' | 'texts'> {
  const read = (source: ValueSource): string | undefined => readValue(source, urls, textReader(roots));
  const sources = profile?.facts?.filter(({ within }) => within !== 'row') ?? [];
  const texts = sources.map(read);
  const named = scopeNamedIn(profile, urls, roots);
  const scope = named && resolveScope(named, scopePaths).scope;
  const found = {
    scope: scope || undefined,
    scopeUnknown: (profile?.scope?.length && scope === undefined) || undefined,
  };
  const context = {
    ...scopeFor(view?.persona, profile, { url: urls.at(-1) ?? '', ...found }),
    facts: factsFrom(sources, texts, user),
  };
  return { context, ...found, texts: texts.length ? texts : undefined };
}

/** The other origins whose frames are large enough to hold controls. */
export function frameOrigins(find: StateFinder['find']): string[] {
  const others = find('frame')
    .filter((frame) => frame instanceof HTMLIFrameElement)
    .filter((frame) => /^https?:/.test(frame.src) && frame.clientHeight > 50)
    .map(({ src }) => new URL(src).origin);
  return [...new Set(others)].filter((origin) => origin !== location.origin);
}

const loadedUrl = location.href;

export function isBlocked({ title, heading }: PageTraits): boolean {
  const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return (
    (location.href === loadedUrl && (load?.responseStatus ?? 0) >= 400) || saysFailure(heading) || saysFailure(title)
  );
}

export function isSignIn(find: StateFinder['find']): boolean {
  const field = find('password').find(isRendered);
  if (!field) return false;
  const buttons = [
    ...(field.closest('form') ?? document).querySelectorAll<HTMLButtonElement>('button,input[type=submit]'),
  ];
  return (
    buttons.some((button) => isSignInForm(`${button.textContent} ${button.value}`)) || isSignInForm('', location.href)
  );
}
