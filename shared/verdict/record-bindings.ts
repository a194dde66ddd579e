import { bindsByName, createBinder } from '@/shared/binding/binder';
import type { Documents } from '@/shared/binding/identify';
import { inferFromHeading, inferFromWrite } from '@/shared/binding/infer';
import { buildLexicon } from '@/shared/binding/lexicon';
import type { RecordEvidence } from '@/shared/evidence/record-evidence';
import type { RecordPages } from '@/shared/evidence/record-pages';
import { addressOf, withoutQuery } from '@/shared/page/address';
import { ROW_MARK } from '@/shared/page/control-key';
import type { Bound, PageTraits, SeenControl } from '@/shared/page/types';

export type RecordBinder = (control: SeenControl, page: PageTraits) => Bound | undefined;

/** Binds a control whose look says nothing, by what the record knows: its tooltip, its write, or the page that it opens. */
export function createRecordBinder(
  { catalog, profile }: Documents,
  { admins }: Pick<RecordPages, 'admins'>,
  under: RecordEvidence['under'],
): RecordBinder {
  return (control, page) => {
    const { key, href, role, navigation, rejected, tooltip, instances } = control;
    if (!catalog || rejected || !bindsByName(profile)) return undefined;
    const told = tooltip && {
      ...control,
      name: tooltip.replace(ROW_MARK, ''),
      icon: undefined,
      row: instances[0]?.row,
    };
    const { bound } = told ? createBinder(undefined, catalog, page, []).bind(told, () => false) : {};
    if (bound) return { ...bound, why: `Its tooltip is “${tooltip}”.` };
    const writes = under(`control ${key}`).filter(({ read, pageLoad }) => !read && !pageLoad);
    const [first, ...others] = writes.map(({ request }) => inferFromWrite(buildLexicon(catalog), request));
    const areAlike = others.every((each) => JSON.stringify(each?.requires) === JSON.stringify(first?.requires));
    if (first && areAlike) return { ...first, withhold: 'disabled' };
    // Only a link of the navigation is about its whole page. Others lead to one item, or to a part.
    const leaves = href && navigation && role === 'link' && withoutQuery(href) !== withoutQuery(page.url);
    const heading = leaves ? admins(addressOf(href))[0]?.page.heading : undefined;
    const inference = heading ? inferFromHeading(buildLexicon(catalog), heading) : undefined;
    return inference && { ...inference, withhold: 'hidden' };
  };
}
