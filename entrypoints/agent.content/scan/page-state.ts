import type { Context } from '@/shared/decision/types';
import { factsFrom, readValue } from '@/shared/page/facts';
import type { PageTraits } from '@/shared/page/types';
import type { ValueSource } from '@/shared/profile/schema';
import type { AgentConfig } from '@/shared/state/types';
import type { Root } from './dom';
import type { Lookout } from './lookout';
import { textReader } from './page-setting';
import { isRendered } from './state-of';

/** The page's scope and facts. `shown` stands for the texts that gave them, which do not turn on the user. */
export function pageContext(
  { profile, user }: AgentConfig,
  urls: readonly string[],
  roots: Iterable<Root>,
): { context: Context; shown: string } {
  const read = (source: ValueSource): string | undefined => readValue(source, urls, textReader(roots));
  const sources = profile?.facts?.filter(({ within }) => within !== 'row') ?? [];
  const texts = sources.map(read);
  let scope: string | undefined;
  for (const source of profile?.scope ?? []) scope ??= read(source);
  const context = {
    scope: scope || undefined,
    scopeUnknown: (profile?.scope?.length && scope === undefined) || undefined,
    facts: factsFrom(sources, texts, user),
  };
  return { context, shown: JSON.stringify([scope, texts]) };
}

/** The other origins whose frames are large enough to hold controls. */
export function frameOrigins(find: Lookout['find']): string[] {
  const others = find('frame')
    .filter((frame) => frame instanceof HTMLIFrameElement)
    .filter((frame) => /^https?:/.test(frame.src) && frame.clientHeight > 50)
    .map(({ src }) => new URL(src).origin);
  return [...new Set(others)].filter((origin) => origin !== location.origin);
}

const REFUSAL =
  /^(error )?(40[134]|50\d)\b|\b(forbidden|unauthori[sz]ed|(access|permission) denied|not (authori[sz]ed|allowed|permitted|found)|no (access|permission)|(n.t|not) have (access|permission)|something went wrong)\b/i;
const SIGN_IN = /\b(log|sign)[ _-]?(in|on)\b/i;

const loadedUrl = location.href;

export function isBlocked({ title, heading }: PageTraits): boolean {
  const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return (
    (location.href === loadedUrl && (load?.responseStatus ?? 0) >= 400) || REFUSAL.test(heading) || REFUSAL.test(title)
  );
}

/** A form that sets a password has such a field too, so the form or its address must also speak of signing in. */
export function isSignIn(find: Lookout['find']): boolean {
  const field = find('password').find(isRendered);
  if (!field) return false;
  const buttons = [
    ...(field.closest('form') ?? document).querySelectorAll<HTMLButtonElement>('button,input[type=submit]'),
  ];
  return (
    SIGN_IN.test(location.pathname + location.hash) ||
    buttons.some((button) => SIGN_IN.test(`${button.textContent} ${button.value}`))
  );
}
