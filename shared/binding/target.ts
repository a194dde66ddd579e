import { meaningOf } from '@/shared/language/verbs';
import { nounsOf, singular, wordSet, wordsOf } from '@/shared/language/words';
import { withoutCounts } from '@/shared/page/control-key';
import type { PageRecord, SeenControl } from '@/shared/page/types';
import type { ControlMatch } from '@/shared/profile/binding-schema';
import { urlPattern } from './url-pattern';

/** A control as a binding would describe it. */
export interface Target {
  /** What to call it in the panel. */
  label: string;
  match: ControlMatch;
  withhold: 'hidden' | 'disabled';
  /** It has no name of its own, so its binding needs a label. */
  unnamed?: boolean;
}

type Surroundings = Pick<PageRecord, 'url' | 'pattern' | 'controls'> & Partial<Pick<PageRecord, 'heading'>>;

export function controlLabel({ name, bound, icon, role }: SeenControl): string {
  return name || (bound?.label ?? (icon ? `${icon} icon` : `Unnamed ${role === 'generic' ? 'element' : role}`));
}

const isNamedByItem = ({ name, instances }: SeenControl): boolean =>
  !wordsOf(name).length || instances.some(({ row }) => row === name);

const ANY_OBJECT = wordSet('change item row entry record as to it more');

const namesItsObject = (name: string): boolean => nounsOf(wordsOf(name).slice(1)).some((noun) => !ANY_OBJECT.has(noun));

function identify(control: SeenControl, page: Surroundings, selector: string | undefined): ControlMatch | undefined {
  const { role, href, icon, name, instances } = control;
  if (!isNamedByItem(control) && role !== 'generic') return { role, name: withoutCounts(name) };
  const leaves = href?.startsWith('http') && urlPattern(href) !== urlPattern(page.url);
  const rows = instances.flatMap(({ row }) => row ?? []);
  if (href && leaves && role === 'link') return { role, href: urlPattern(href, rows) };
  if (selector) return isNamedByItem(control) ? { selector } : { selector, name: withoutCounts(name) };
  if (!isNamedByItem(control)) return { role, name: withoutCounts(name) };
  return !name && icon ? { role, name: icon } : undefined;
}

const SECTIONS = wordSet('settings options preferences tools reports');
const isPlural = (segment = ''): boolean => singular(segment) !== segment;

/** The pattern of all pages of a kind. In /projects/apollo, under the heading "Apollo", the last segment is one item. */
function patternOfKind({ pattern, heading = '' }: Surroundings): string {
  const title = wordsOf(heading).join('');
  const isItem = (segment: string, list = ''): boolean =>
    isPlural(list) &&
    !SECTIONS.has(list) &&
    !meaningOf(wordsOf(segment)[0]) &&
    /^[\w-]{2,}$/.test(segment) &&
    title.includes(wordsOf(segment).join(''));
  return pattern
    .split('/')
    .map((segment, at, all) => (isItem(segment, all[at - 1]) ? '{id}' : segment))
    .join('/');
}

/**
 * How a binding finds this control again, in other rows and after a reload. A selector serves only where role, name and
 * link do not. With none given, a control that nothing else describes has no target.
 */
export function targetOf(control: SeenControl, page: Surroundings, selector?: string): Target | undefined {
  const match = identify(control, page, selector);
  if (!match) return undefined;
  const { name, role, section, popup, navigation, href, key } = control;
  const twins = page.controls.filter((other) => other.key !== key && other.name === name && other.role === role);
  if (match.name && !match.selector) {
    if (popup === 'dialog' || twins.some((twin) => twin.section !== section)) {
      match.section = section ? withoutCounts(section) : undefined;
    }
    if (href?.startsWith('http') && twins.some((twin) => twin.href !== href)) {
      const rows = control.instances.flatMap(({ row }) => row ?? []);
      match.href = urlPattern(href, rows);
    }
  }
  // "Delete invoice" means the same on every page. "Delete" does not.
  const standsAlone = !match.selector && (navigation || match.href || namesItsObject(name));
  if (!standsAlone) match.page = patternOfKind(page);
  return {
    label: typeof match.href === 'string' && !match.name ? `Link to ${match.href}` : controlLabel(control),
    match,
    withhold: role === 'link' || role === 'tab' ? 'hidden' : 'disabled',
    unnamed: !name,
  };
}

const FIELDS = ['role', 'name', 'href', 'selector', 'section', 'page'] as const;

/** Equal for matches that say the same. */
export const matchId = (match: ControlMatch): string => JSON.stringify(FIELDS.map((field) => match[field]));

export function matchLabel(match: ControlMatch): string {
  const [role, name, href, selector, section, page] = FIELDS.map((field) => [match[field] ?? []].flat().join(' or '));
  const parts = [role, name && `“${name}”`, href && `to ${href}`, selector, section && `in “${section}”`];
  return [...parts, page && `on ${page}`].filter(Boolean).join(' ');
}
