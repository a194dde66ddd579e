import type { Facts } from '@/shared/decision/types';
import type { FactSource, ValueSource } from '@/shared/profile/schema';
import { fillTemplate, matchesText, matchUrl } from '@/shared/text/pattern';

/** What a source finds on a page. `textOf` gives the text or attribute of the element that a selector finds. */
export function readValue(
  { url, selector, attribute, value = '{text}' }: ValueSource,
  urls: readonly string[],
  textOf: (selector: string, attribute?: string) => string | undefined,
): string | undefined {
  const captures = url ? urls.map((each) => matchUrl(url, each)).find(Boolean) : {};
  const text = captures && selector ? textOf(selector, attribute) : undefined;
  return !captures || (selector && text === undefined) ? undefined : fillTemplate(value, { text, ...captures });
}

function factValue({ matches }: FactSource, text: string, user: string | undefined): boolean | string | undefined {
  if (matches === undefined) return text === 'true' || text === 'false' ? text === 'true' : text;
  const pattern = fillTemplate(matches, { user });
  return pattern === undefined ? undefined : matchesText(pattern, text);
}

/** The facts that texts give, one text a source. The first source of a fact that found something counts. */
export function factsFrom(
  sources: readonly FactSource[],
  texts: readonly (string | undefined)[],
  user: string | undefined,
): Facts | undefined {
  const facts = new Map<string, boolean | string | undefined>();
  for (const [at, source] of sources.entries()) {
    const text = texts[at];
    if (text !== undefined && !facts.has(source.fact)) facts.set(source.fact, factValue(source, text, user));
  }
  for (const { fact, otherwise } of sources)
    if (otherwise !== undefined && !facts.has(fact)) facts.set(fact, otherwise);
  const known = [...facts].filter((entry): entry is [string, boolean | string] => entry[1] !== undefined);
  return known.length ? Object.fromEntries(known) : undefined;
}
