import { meaningOf } from '@/shared/language/verbs';
import type { Binding } from '@/shared/profile/binding-schema';
import { isInvented } from '@/shared/profile/invented';
import { matchUrl } from '@/shared/util/pattern';
import { isGeneratedId, isRedacted, routePath } from './address';
import type { Bound, ControlPlace, ControlTraits } from './types';

/** Stands for the row's own label in a name or section, so that all rows share one key. */
export const ROW_MARK = '…';

export function controlKey(pagePattern: string, section: string, bindingOrName: string): string {
  return `${pagePattern}|${section}|${bindingOrName}`;
}

/** The pattern of the frame that a control is in. */
export const patternOf = (key: string): string => key.slice(0, key.indexOf('|'));

export function boundBy({
  id,
  label,
  requires,
  withhold = 'disabled',
  insist,
  expected,
  stateful,
  control,
}: Binding): Bound {
  const foundBy = control?.selector ? 'selector' : control?.href ? 'link' : 'page';
  return {
    id,
    label,
    requires,
    withhold,
    insist,
    expected,
    stateful,
    ...(isInvented(control) && { invented: foundBy }),
  };
}

/** The first of the profile's patterns that matches, or else the path with its ids left out. A `#/` route counts. */
export function pagePattern(url: string, patterns: readonly string[] = []): string {
  const declared = patterns.find((pattern) => matchUrl(pattern, url));
  if (declared) return declared;
  const path = routePath(url)
    .split('/')
    .map((part) => (isGeneratedId(part) || isRedacted(part) ? '{id}' : part))
    .join('/');
  return path.length > 1 ? path.replace(/\/$/, '') : path;
}

const isWordCharacter = (character = ''): boolean => /[\p{L}\p{N}]/u.test(character);

/** Replaces the row's label where it stands as whole words. */
export function withoutRowLabel(text: string, label: string | undefined): string {
  if (!label) return text;
  for (let at = text.lastIndexOf(label); at >= 0; at = at ? text.lastIndexOf(label, at - 1) : -1) {
    const end = at + label.length;
    if (at > 0 && text[at - 1] !== ' ' && isWordCharacter(text[at - 1])) continue;
    if (end < text.length && isWordCharacter(text[end])) continue;
    return text.slice(0, at) + ROW_MARK + text.slice(end);
  }
  return text;
}

/** Some kits label an icon with its own name, or with the control's: "triangle-down Settings", "Orders Orders". */
export function withoutIcon({ name, icon }: Pick<ControlTraits, 'name' | 'icon'>): string {
  const middle = (name.length - 1) / 2;
  if (name[middle] === ' ' && name.endsWith(name.slice(0, middle))) return name.slice(0, middle);
  if (!icon || !name.includes(' ')) return name;
  const words = name.split(' ');
  // In "Add a link" and "Permanently delete project", the icon only pictures a word of the name.
  const at = words.indexOf(icon);
  const isOwnWord = at > 0 && !icon.includes('-') && (meaningOf(words[0]?.toLowerCase()) ?? at < words.length - 1);
  return isOwnWord ? name : words.filter((word) => word !== icon).join(' ') || name;
}

const COUNT_OR_TIME = /(^|\s)\(?(?:\d[\d,.]*[k+]?|\d+[-/]\d+[-/]\d+,?|\d+(?::\d\d)+(?:\s?[apAP][mM])?)\)?(?=\s|$)/g;

/** Counts, such as the 3 of "Issues 3" or "Inbox (3)", change from one visit to the next. So do dates and times. */
export function withoutCounts(text: string): string {
  if (!/\d/.test(text)) return text;
  return text.replace(COUNT_OR_TIME, '').trim() || '#';
}

/** A name or section as it is in every row and on every visit. */
export const plainText = (text: string, row: string | undefined): string => withoutCounts(withoutRowLabel(text, row));

export const placeId = (key: string, row: string | undefined): string => `${key}\n${row ?? ''}`;

export const placeIds = (places: readonly ControlPlace[] = []): Set<string> =>
  new Set(places.map(({ key, row }) => placeId(key, row)));
