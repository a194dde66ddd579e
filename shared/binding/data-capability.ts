import { capabilityId } from '@/shared/catalog/index-catalog';
import type { Catalog } from '@/shared/catalog/schema';
import { meaningOf } from '@/shared/language/verbs';
import { nounsIn, nounsOf, wordSet, wordsOf } from '@/shared/language/words';

const OTHERS = wordSet('all any every other others another everyone everybody anyone else');
const OWNERS = wordSet('user users people member members');
const LINKING = wordSet('of in on for column columns field fields data detail details information info');

/** Whether a capability's name speaks of looking at something, of changing it, or of neither. */
export function useOf(capability: string): 'views' | 'acts' | 'either' {
  const words = wordsOf(capability);
  if (words.some((word) => meaningOf(word) === 'view')) return 'views';
  const verbs = [words[0], words.at(-1)].map(meaningOf);
  return verbs.some((verb) => verb && verb !== 'manage') ? 'acts' : 'either';
}

/**
 * The one capability that is about seeing some data. It names the data, and else only what is `around` it. With
 * `ofOthers`, one such as "View all invoices" outranks "View invoices".
 */
export function capabilityForData(
  { capabilities }: Catalog,
  names: readonly string[],
  around: string,
  ofOthers: boolean,
): string | undefined {
  const context = new Set(nounsIn(around));
  const viewing = capabilities.filter(({ name }) => useOf(name) === 'views');
  for (const name of names) {
    const wanted = nounsOf(
      wordsOf(name).filter((word, at) => !LINKING.has(word) && (at || meaningOf(word) !== 'view')),
    );
    const fitting = viewing.flatMap((capability) => {
      const words = wordsOf(capability.name).filter((word) => meaningOf(word) !== 'view' && !LINKING.has(word));
      const isOfOthers = words.some((word) => OTHERS.has(word));
      const nouns = nounsOf(words.filter((word) => !OTHERS.has(word)));
      const isAside = (noun: string): boolean => (!ofOthers && context.has(noun)) || (isOfOthers && OWNERS.has(noun));
      const fits =
        wanted.length > 0 &&
        wanted.every((noun) => nouns.includes(noun)) &&
        nouns.every((noun) => wanted.includes(noun) || isAside(noun));
      return fits ? [{ id: capabilityId(capability), isOfOthers }] : [];
    });
    const narrowed = fitting.filter(({ isOfOthers }) => isOfOthers);
    const [only, ...rivals] = narrowed.length ? narrowed : fitting;
    if (only) return rivals.length ? undefined : only.id;
  }
  return undefined;
}
