import type { DataRequest } from '@/shared/http/types';
import { singular, wordsOf } from '@/shared/language/words';
import { routePath } from '@/shared/page/address';
import type { Evidence } from './types';

/** Words that say how a thing is read, and not what is. */
const READING = /^(?:get|fetch|find|list|all|query)$/;

/** What a path or an operation may be about: `taxrate` for `/api/v2/tax-rates/`, `/taxrateview/list` and `GetTaxRateList`. */
function topicsOf(name: string): string[] {
  const last = name
    .split('/')
    .findLast((part) => /^[a-z_.-]{3,}$/i.test(part) && !/^(?:list|index|all|search)$/i.test(part));
  const words = wordsOf(last?.replace(/\.\w+$/, '') ?? '');
  return [words, words.filter((word) => !READING.test(word))]
    .map((each) => singular(each.join('').replace(/modelview$|(?<=.{4})view$/, '')))
    .filter(Boolean);
}

/** Whether a request is about what the page's address is. */
export function isNamedAfter(load: Pick<Evidence, 'request'>, { url, operation }: DataRequest): boolean {
  const ofPage = topicsOf(routePath(load.request.url));
  return topicsOf(operation ?? routePath(url)).some((topic) => ofPage.includes(topic));
}
