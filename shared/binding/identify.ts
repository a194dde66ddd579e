import type { Catalog } from '@/shared/catalog/schema';
import { capabilitiesOf } from '@/shared/decision/requirement';
import type { Requirement } from '@/shared/decision/types';
import { redactUrl } from '@/shared/http/redact';
import { controlKey, pagePattern, plainText, ROW_MARK, withoutIcon, withoutRowLabel } from '@/shared/page/control-key';
import { rowOf, type FrameTraits, type ShownControl } from '@/shared/page/sight';
import type { ControlTraits, SeenControl } from '@/shared/page/types';
import type { Profile } from '@/shared/profile/schema';
import { createBinder, type Binder, type BindResult } from './binder';

/** What a control is, under one catalog and profile. */
export interface ControlIdentity extends BindResult {
  key: string;
}

export interface Documents {
  catalog?: Catalog;
  profile?: Profile;
}

export interface Identifier extends Omit<Binder, 'bind'> {
  pattern: string;
  identify: (control: Omit<ShownControl, 'state'>) => ControlIdentity;
}

/** In a row, but with a name and a section that owe nothing to it, and leading nowhere. */
const isSameInEveryRow = ({ name, section, href, row }: ControlTraits): boolean =>
  row !== undefined && name !== '' && href === undefined && !name.includes(row) && !section.includes(row);

type Look = Parameters<Identifier['identify']>[0];

const areTwins = (one: Look, other: Look): boolean =>
  one.role === other.role &&
  one.section === other.section &&
  one.rowKind === other.rowKind &&
  one.popup === other.popup &&
  one.navigation === other.navigation &&
  one.selectors?.join() === other.selectors?.join();

const MOST_SHARED = 1000;

const keyEndOf = (requires: Requirement): string => `=${capabilitiesOf(requires).join()}`;

/** The key that a control would have if it were not bound by its look. */
export function withoutCapabilities(key: string, requires: Requirement = {}): string {
  const end = keyEndOf(requires);
  return key.endsWith(end) ? key.slice(0, -end.length) : key;
}

/** Gives the controls of one frame their binding and key. The page agent and the judge both use it, so they agree. */
export function createIdentifier({ catalog, profile }: Documents, frame: FrameTraits): Identifier {
  const pattern = pagePattern(redactUrl(frame.url), profile?.pages);
  const usable = frame.tooSlow && profile ? { ...profile, bindings: [], ignore: [], bindByName: false } : profile;
  const binder = createBinder(usable, catalog, frame, [frame.url, ...(frame.around ?? [])]);
  // The Edit of one row answers for that of the next.
  const byName = new Map<string, { control: Look; identity: ControlIdentity }>();

  function identify(control: Look): ControlIdentity {
    const { role, name, icon, section, row, mark = '', selectors, pickedBy } = control;
    const { bound, suggested, rejected } = binder.bind(control, (selector) => selectors?.includes(selector) ?? false);
    // The unnamed controls of a section can share a key, and then only a plan's selectors tell them apart.
    const unnamed = (): string => `(${icon ?? role + mark})${pickedBy && !bound ? `|${pickedBy}` : ''}`;
    const own = bound?.id ? `#${bound.id}` : name ? plainText(name, row) : unnamed();
    // One name can bind to two capabilities, by its link's target or its row's kind.
    const capabilities = bound && !bound.id ? keyEndOf(bound.requires) : '';
    return { bound, suggested, rejected, key: controlKey(pattern, plainText(section, row), own + capabilities) };
  }

  return {
    pattern,
    selectors: binder.selectors,
    ignoredSelectors: binder.ignoredSelectors,
    identify(control) {
      if (!isSameInEveryRow(control)) return identify(control);
      const earlier = byName.get(control.name);
      if (earlier && areTwins(earlier.control, control)) return earlier.identity;
      const identity = identify(control);
      if (byName.size < MOST_SHARED) byName.set(control.name, { control, identity });
      return identity;
    },
  };
}

const LONGEST_SELECTOR = 120;

/** A selector that someone wrote tells them which control it is. Exploring's own are long, and the icon says more. */
const nameBySelector = ({ pickedBy = '', icon }: ShownControl): string =>
  icon && pickedBy.length > LONGEST_SELECTOR ? '' : pickedBy;

/** A control with this one instance, named as it is in every row. */
export function seenControlOf(
  control: ShownControl,
  { key, bound, suggested, rejected }: ControlIdentity,
): SeenControl {
  const { role, icon, mark, part, onHover, popup, navigation, bar, href, row, rowKind, transient, state } = control;
  const shared = withoutRowLabel(withoutIcon(control), row);
  const name = shared === ROW_MARK ? control.name : shared || (bound ? '' : nameBySelector(control));
  const section = withoutRowLabel(control.section, row);
  const instances = [{ row: rowOf(control), state }];
  return {
    role,
    name,
    icon,
    mark,
    part,
    startsOpen: control.startsOpen,
    onHover,
    section,
    popup,
    navigation,
    bar,
    href,
    rowKind,
    key,
    bound,
    suggested,
    rejected,
    transient,
    instances,
  };
}
