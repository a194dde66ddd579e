import { withoutCounts } from '@/shared/page/control-key';
import type { SeenControl } from '@/shared/page/types';

const steady = (text: string) =>
  text.replace(/\d{4}-\d\d-\d\d[\d :+.T]*\dZ?/g, '{time}').replace(/\b[\da-f]{10}(?:[\da-f]{30})?\b/g, '{commit}');

/** What the labels call a control. A link is one control on however many pages it stands. */
export function controlId({ role, name, href }: SeenControl, pageUrl: string): string {
  const what = `${role} ${withoutCounts(steady(name))}`;
  if (!href || role === 'button') return `${new URL(pageUrl).pathname}: ${what}`;
  const { pathname, search } = new URL(href);
  return `${what} > ${steady(pathname + search)}`;
}
