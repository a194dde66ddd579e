import { readValue } from '@/shared/page/facts';
import type { ShownControl } from '@/shared/page/sight';
import type { LiveControl, Row } from '../agent-types';
import { markOf } from '../binding/features-of';
import { isValidSelector } from './dom';
import { iconOf } from './icon-of';
import { ScannedControl } from './live-control';
import { createLooks, isTrusted, tally } from './lookalikes';
import type { Markup } from './markup';
import { nameOf, withoutShortcut } from './name-of';
import { createHoverTest } from './on-hover';
import { textReader, type PageSetting } from './page-setting';
import { createPlaces, type Place } from './places';
import { hrefOf, partOf, startsOpen } from './role-of';
import { rowKind, rowLabel } from './rows';
import {
  boxAround,
  createReachTest,
  faceOf,
  ignoresPointer,
  isDisabled,
  isOnlyStyledDisabled,
  isRendered,
  takesKeyboard,
  type OwnAttributes,
} from './state-of';

export interface ReaderHooks {
  /** The control whose activation revealed an element. */
  openerOf: (element: Element, place: Place, before: LiveControl | undefined) => LiveControl | undefined;
  /** What Apply has done to an element. */
  overrideOf: (element: Element) => { hidden: boolean; own: OwnAttributes } | undefined;
}

/** Reads elements during one scan. */
export interface Reader {
  /** Gives nothing for a control that is not shown. */
  readShown: (markup: Markup, role: string, before?: LiveControl) => LiveControl | undefined;
  read: (markup: Markup, role: string, before?: LiveControl) => LiveControl;
  rowAt: (element: Element) => Row | undefined;
}

/** Rows with one label but other facts are decided differently, so all but the first get their facts as a suffix. */
const firstTexts = new WeakMap<PageSetting, Map<string, string>>();

function createRowMaker(
  setting: PageSetting,
  onRow: (row: Row) => void,
): (element: Element, parent: Element) => Row | undefined {
  const kinds = new Map<Element, string | undefined>();
  const seen = firstTexts.get(setting) ?? new Map<string, string>();
  firstTexts.set(setting, seen);
  return (element, parent) => {
    const name = rowLabel(element);
    if (!name) return undefined;
    if (!kinds.has(parent)) kinds.set(parent, rowKind(parent));
    const row: Row = { element, name, label: name, kind: kinds.get(parent) };
    if (setting.rowFacts.length) {
      row.texts = setting.rowFacts.map((source) => readValue(source, setting.urls, textReader([element])));
      const texts = row.texts.filter(Boolean).join(', ');
      if (!seen.has(name)) seen.set(name, texts);
      else if (seen.get(name) !== texts) row.label = `${name} (${texts})`;
    }
    onRow(row);
    return row;
  };
}

function onHover(control: LiveControl): LiveControl {
  control.traits.onHover = true;
  return control;
}

export function createReader(setting: PageSetting, hooks: ReaderHooks, onRow: (row: Row) => void): Reader {
  const places = createPlaces({ selector: setting.rowSelector, make: createRowMaker(setting, onRow) });
  const isInReach = createReachTest();
  const showsOnHover = createHoverTest();
  const lookOf = createLooks();
  const selectors = setting.selectors.filter(isValidSelector);
  const anySelector = selectors.join();
  const baseOrigin = /^https?:\/\/[^/@]+(?=\/)/.exec(document.baseURI)?.[0];

  /** All that needs no box and no computed style. */
  function readMarkup(markup: Markup, role: string, before?: LiveControl, isHidden = false): LiveControl {
    const { element } = markup;
    const place = places.around(markup);
    const override = hooks.overrideOf(element);
    const opener = hooks.openerOf(element, place, before);
    const row = place.row ?? (place.popup && opener?.row);
    // What is not displayed has no accessible name, so a control that Apply hid keeps the one it had.
    const shown = override?.hidden && before ? before.traits.name : nameOf(markup, role, isHidden);
    const name = place.popup?.kind === 'menu' ? withoutShortcut(shown) : shown;
    // Rows are many, and their buttons say what they do.
    const icon = name && row ? undefined : iconOf(element, name);
    const state = place.disabled || isDisabled(markup, place.inFieldset, override?.own) ? 'disabled' : 'offered';
    const traits: ShownControl = {
      role,
      name,
      icon,
      mark: name || icon ? undefined : markOf(element, row?.name),
      part: row || (role !== 'button' && role !== 'generic') ? undefined : partOf(markup, name),
      startsOpen: row ? undefined : startsOpen(markup),
      section: place.section,
      popup: place.popup?.kind,
      navigation: place.bar ? true : undefined,
      bar: place.bar,
      href: hrefOf(markup, role, baseOrigin),
      row: row?.name,
      rowLabel: row?.label === row?.name ? undefined : row?.label,
      rowKind: row?.kind,
      selectors:
        anySelector && element.matches(anySelector) ? selectors.filter((each) => element.matches(each)) : undefined,
      state,
    };
    return new ScannedControl(setting.identifier, element, traits, row, opener);
  }

  function withPointerState(control: LiveControl): LiveControl {
    const { element, state, traits } = control;
    // A class or a style that stops only the mouse leaves the control to the keyboard.
    const mayChange = state === 'offered' ? !takesKeyboard(element) : isOnlyStyledDisabled(element);
    if (!mayChange || !ignoresPointer(element)) return control;
    control.state = traits.state = state === 'offered' ? 'disabled' : 'offered';
    return control;
  }

  return {
    rowAt: (element) => places.inside(element).row,
    read: (markup, role, before) => withPointerState(readMarkup(markup, role, before)),
    readShown(markup, role, before) {
      const { element, tag } = markup;
      const isHiddenByUs = hooks.overrideOf(element)?.hidden;
      const face = isHiddenByUs ? boxAround(element) : tag === 'input' ? faceOf(element) : element;
      if (!face) return undefined;
      if (!isRendered(face))
        return showsOnHover(face, false) ? onHover(readMarkup(markup, role, before, true)) : undefined;
      const control = readMarkup(markup, role, before);
      const { row, traits, state } = control;
      // The boxes that select rows are often named each after its row, and finding their face has measured them.
      const kind = role === 'checkbox' && face === element && tag === 'input' ? role : control.kind;
      const look = row && !traits.popup && state === 'offered' ? lookOf(markup, row) : undefined;
      if (isTrusted(look, kind)) return control;
      const measured = isHiddenByUs || isInReach(face) ? withPointerState(control) : undefined;
      tally(look, kind, measured?.state === 'offered');
      return measured ?? (showsOnHover(face, true) ? onHover(control) : undefined);
    },
  };
}
