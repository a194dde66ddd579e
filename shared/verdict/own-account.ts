import { labelInEnglish } from '@/shared/language/label';
import { wordsOf } from '@/shared/language/words';
import { routePath } from '@/shared/page/address';
import type { PageRecord, SeenControl } from '@/shared/page/types';

const ONE_ACCOUNT = /^(?:user|account|member|profile)$/;
const OWN_ACCOUNT = /^(?:(?:my|your|edit) )?(?:profile|(?:my|your) account|me)$/;

const wordsIn = (text: string): string[] => wordsOf(labelInEnglish(text));

/** Anyone may see and change their own account. A table's "edit users" is about other people's. */
export function isForOwnAccount({ name, href = '', bound }: SeenControl, { heading }: PageRecord): boolean {
  if (bound?.id !== undefined || !ONE_ACCOUNT.test(wordsIn(name).at(-1) ?? '')) return false;
  const target = /([^/.]*)(?:\.\w+)?\/?$/.exec(routePath(href))?.[1] ?? '';
  const isBare = !URL.parse(href)?.search;
  return [isBare ? target : '', heading].some((text) => OWN_ACCOUNT.test(wordsIn(text).join(' ')));
}
