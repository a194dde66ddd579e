import { indexCatalog } from '@/shared/catalog/index-catalog';
import { foldName } from '@/shared/catalog/names';
import { classed } from '@/shared/http/reasons';
import type { Reply, RequestLine } from '@/shared/http/types';
import { routePath } from '@/shared/page/address';
import type { Check } from '@/shared/profile/asking-schema';
import { decoded } from '@/shared/util/decoded';
import { answersOf } from './answers';
import { indexNames, looseName } from './names';
import { observationsOf, requestRecord, type Observation, type Subject } from './observations';
import { readObserved } from './read-exchange';
import type { Reading, Statement } from './reading';

const OPAQUE_ID = /^(?:\d+|[\da-f-]{16,}|\w+\|\w+)$/i;

/** An admin's page also asks about other people. An id cannot be compared with a name, so one id alone passes. */
function isAbout(subjects: string[] | undefined, user: string | undefined): boolean {
  if (!subjects) return true;
  const [subject, other] = subjects;
  if (!subject || other) return false;
  const localPart = (name: string): string => foldName(name).replace(/@.*/, '');
  return !user || OPAQUE_ID.test(subject) || localPart(subject) === localPart(user);
}

/** The page may have asked about any folder or workspace, so such answers count only where the request names it. */
function holdsInEveryScope({ catalog, persona }: Subject, name: string): boolean {
  const index = indexCatalog(catalog);
  const depth = index.depthOf(index.capability(name)?.level);
  return depth === 0 || (depth === undefined && persona.assignments.every(({ scope }) => !scope));
}

/** `/documents/7` and `/documents/7/edit` are pages of the document 7. `/documents/7/comments/2` is not. */
function isPageOf({ resource, item }: Statement, pageUrl = ''): boolean {
  const segments = routePath(pageUrl).split('/').filter(Boolean).map(decoded);
  return [segments.slice(-2), segments.slice(-3, -1)].some(
    ([kind, id]) => id === item && looseName(kind) === looseName(resource),
  );
}

const isAboutItem = ({ item }: Statement): boolean => item !== undefined && item !== '*';

/** What one of the page's own requests says about capabilities, if it is a check about the signed-in user. */
export function observeCheck(
  request: RequestLine,
  reply: Reply,
  viewed: Subject & { checks?: Check[]; user?: string; pageUrl?: string },
): { observations: Observation[]; scope?: string } {
  const { reading, check } = readObserved(request, reply, viewed.checks) ?? {};
  if (!reading || !isAbout(reading.subjects, viewed.user)) return { observations: [] };
  const { scope } = reading;
  const names = indexNames(viewed.catalog.capabilities, check);
  const about = { how: 'observed', request: requestRecord(request, reply), source: 'own-check' } as const;

  function observe(part: Reading, item?: string): Observation[] {
    const answers = answersOf(part, names, check);
    // An item's own page is in that item's scope.
    if (!scope && !item) for (const name of answers.keys()) if (!holdsInEveryScope(viewed, name)) answers.delete(name);
    return observationsOf(answers, { ...viewed, scope }, { ...about, ...(item && { item }) });
  }

  const ofItems = reading.statements.filter(isAboutItem);
  const own = ofItems.filter((each) => isPageOf(each, viewed.pageUrl));
  const counting = [
    ...observe({ ...reading, statements: reading.statements.filter((each) => !isAboutItem(each)) }),
    ...observe({ statements: own, complete: false }, own[0]?.item),
  ];
  const others = observe({ statements: ofItems, complete: false })
    .filter(({ capability }) => !counting.some((each) => each.capability === capability))
    .map(forOtherItems);
  return { observations: [...counting, ...others], scope };
}

/** It is kept to be shown, and decides nothing. */
function forOtherItems(observation: Observation): Observation {
  const answer = 'answer' in observation.why ? observation.why.answer : 'unsure';
  return { ...observation, ...classed('inconclusive', { code: 'other-item', source: 'own-check', answer }) };
}
