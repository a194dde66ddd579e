import { routePath } from '@/shared/page/address';
import { withoutCounts } from '@/shared/page/control-key';
import { kindOfPage } from '@/shared/page/page-kind';
import type { PageTraits, SeenControl } from '@/shared/page/types';

const wordsOf = (text: string): string => (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join(' ');

function namesOf({ url, heading, title }: PageTraits): string[] {
  const lastStep = routePath(url).split('/').findLast(Boolean) ?? '';
  return [heading, ...title.split(/\s[-–—·|:»›]\s/), lastStep].map((name) => wordsOf(withoutCounts(name)));
}

/**
 * Whether a link to the page that it is on is the way to that page. Many such links are not: a script takes their
 * click, or they jump within the page. So it has to be in the navigation, and be called what the page is called.
 * `views` are that page as the role and the admin saw it.
 */
export function isOwnPageLink(control: SeenControl, views: readonly PageTraits[]): boolean {
  const { role, navigation, href = '' } = control;
  const name = wordsOf(withoutCounts(control.name));
  if (role !== 'link' || !navigation || !name || /#(?!!?\/)/.test(href)) return false;
  return views.some((view) => namesOf(view).includes(name));
}

/**
 * Whether a link of the navigation only keeps the present page in another folder or project. It is shown on every page, so
 * a refusal of one of them is no fault of the link.
 */
export const isSwitcher = ({ navigation, bound, href }: SeenControl, { url }: PageTraits): boolean =>
  Boolean(navigation && !bound && href && URL.canParse(href) && kindOfPage(href) === kindOfPage(url));
