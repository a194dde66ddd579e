import { saysPassword } from '../language/access-words';
import { askedWord } from '../language/asked-word';
import { englishWordsOf, labelInEnglish } from '../language/label';
import { CONFIRMS, INTERFACE_VERBS, LEAVES_FORM, meaningOf } from '../language/verbs';
import { wordsOf } from '../language/words';
import { ROW_MARK } from '../page/control-key';
import { ICON_ATTRIBUTES } from '../page/icons';
import { leadsToPage } from '../page/page-kind';
import { TOOLTIP_ATTRIBUTES } from '../page/tooltips';
import type { PageRecord, SeenControl } from '../page/types';
import type { Step } from '../report/plan/schema';
import { doubtAbout, isCommand } from './caution';

// What is worth doing on a page to find more of it, as steps of a plan.

const CLICKED = /^(?:button|tab|menuitem|treeitem|link|generic)$/;
/** Controls that only page, sort, filter, fold, star or close what is shown already. */
const SHOWS_THE_SAME =
  /^(?:next|previous|prev|first|last|page|sort|search|filter|back|refresh|reload|collapse|zoom|copy|dismiss|skip|today|no|(?:un)?(?:favou?rite|star|watch)|×|x)?$/;
/** The buttons of a text editor, and those that rearrange a page's parts. */
const ARRANGES =
  /^(?:bold|italics?|underline|strike.*|.* strikethrough|inserted text|(?:block ?)?quote|(?:bullet(?:ed)?|numbered|(?:un)?ordered|task) list|list item|(?:inline )?code(?: block)?|undo|redo|(?:in|out)dent|(?:align|insert|move) (?:left|right|center|up|down|link|image)|emoji|toggle panel.*)$/;
const FOLDS_SIDEBAR = /^(?:toggle|hide|close|minimi[sz]e|fold|shrink) (?:\w+ )?side ?(?:bar|nav|menu)/;
/** With this many links outside its rows, a page has its sidebar open. */
const SIDEBAR_LINKS = 5;
/** A button with this many words and no verb in front is an item's title, as in an accordion. */
const TITLE_WORDS = 5;
const SAMPLED_CONTROLS = 2;
const ROWS = ':is(tr,[role=row],li,article,[class*=card])';
const BUTTONS = ':is(button,a,[role=button])';
const SAMPLED_ROWS = 3;

const quoted = (text: string): string => JSON.stringify(text);

/** A Playwright selector for one instance of a control. It rests on names, which are the same for every account. */
export function selectorsFor({ role, name, icon, mark }: SeenControl, row?: string): string[] {
  const label = name.replace(ROW_MARK, row ?? '');
  const byIcon =
    icon &&
    `[class*=${quoted(icon)} i],${ICON_ATTRIBUTES.map((attribute) => `[${attribute}~=${quoted(icon)} i]`).join()},img[src*=${quoted(icon)} i],[data-testid*=${quoted(icon.replaceAll('-', ''))} i]`;
  const own = label
    ? [
        ...(role === 'generic' ? [] : [`role=${role}[name=${quoted(label)}]`]),
        TOOLTIP_ATTRIBUTES.map((attribute) => `[${attribute}=${quoted(label)}]`).join(),
        `text=${quoted(label)}`,
        ...(role === 'generic' ? [] : [`role=${role} >> text=${quoted(label)}`]),
        ...(icon && role !== 'generic' ? [`role=${role}[name=${quoted(`${icon} ${label}`)}]`] : []),
      ]
    : byIcon
      ? [`${BUTTONS}:is(${byIcon},:has(${byIcon}))`]
      : row
        ? [role === 'checkbox' ? 'role=checkbox' : `role=${role}[name=""]`, ...(mark ? [`${BUTTONS}${mark}`] : [])]
        : [];
  return row && !name.includes(ROW_MARK)
    ? [...own.map((each) => `${ROWS}:has-text(${quoted(row)}) >> ${each}`), ...own]
    : own;
}

export const rowSelector = (label: string): string => `text=${quoted(label)}`;

/** The rows in which to use a control. A row's menu depends on its owner and state, so rows far apart are taken. */
export function sampledRows({ role, instances }: SeenControl): (string | undefined)[] {
  // The box that selects all rows often looks just like those of the rows.
  const rows = instances.flatMap(({ state, row }) =>
    state === 'offered' && (row ?? role !== 'checkbox') ? [row] : [],
  );
  const spread = Array.from({ length: SAMPLED_ROWS }, (_, at) =>
    Math.round((at * (rows.length - 1)) / (SAMPLED_ROWS - 1)),
  );
  return rows.length ? [...new Set(spread)].map((at) => rows[at]) : [];
}

const firstWord = ({ name }: SeenControl): string => englishWordsOf(name)[0] ?? '';

/** With `writes`, also the controls that have nothing behind them but a change. */
export function isWorthUsing(control: SeenControl, writes: boolean): boolean {
  const { role, name, href, instances } = control;
  // Nothing tells what to hover for it, but in a row.
  if (control.onHover && instances[0]?.row === undefined) return false;
  // A click would only hide its part, and apps remember that.
  if (control.startsOpen && role === 'button') return false;
  if (role === 'checkbox') return instances.some(({ row }) => row !== undefined);
  if (role === 'switch') return writes;
  if (!CLICKED.test(role) || (href && leadsToPage(control))) return false;
  if (name && SHOWS_THE_SAME.test(firstWord(control)) && name !== '…' && !/^[.⋮⋯…+]+$/.test(name)) return false;
  if (ARRANGES.test(englishWordsOf(name).join(' '))) return false;
  if (englishWordsOf(name).length === 1 && LEAVES_FORM.has(firstWord(control))) return false;
  return (
    writes ||
    role === 'tab' ||
    !(href || CONFIRMS.has(firstWord(control)) || (isCommand(control) && englishWordsOf(name).length < 2))
  );
}

const changesLayout = ({ name, icon = '' }: SeenControl): boolean =>
  /\b(?:card|grid|list|table|tile|board)s?[ -]view$/i.test(name || icon);

const isTitle = (control: SeenControl): boolean =>
  wordsOf(control.name).length >= TITLE_WORDS && !control.name.includes(ROW_MARK) && !meaningOf(firstWord(control));

/** Nothing about it says that a role could lack it, or what is behind it. */
export const isPlain = (control: SeenControl): boolean => !control.bound && !isCommand(control) && !control.navigation;

/** The controls of which a few stand for all. A list has one box to select a row, and a form in a table has many. */
const crowdsAmong = (controls: readonly SeenControl[]): SeenControl[][] => [
  controls
    .filter(({ role }) => role === 'checkbox')
    .sort((one, other) => other.instances.length - one.instances.length),
  controls.filter((each) => isPlain(each) && isTitle(each)),
];

/** Apps remember that the sidebar was folded, and every later page of the account would then lack its labels. */
function sidebarTogglesAmong(controls: readonly SeenControl[]): SeenControl[] {
  const links = controls.filter(({ href, instances }) => href && instances[0]?.row === undefined);
  return links.length < SIDEBAR_LINKS ? [] : controls.filter(({ name }) => FOLDS_SIDEBAR.test(wordsOf(name).join(' ')));
}

/** The controls to use, in order. Apps remember a choice of layout, and what was first seen is then gone, so those come last. */
export function toUseAmong(controls: readonly SeenControl[], writes: boolean): SeenControl[] {
  const worthwhile = controls.filter((each) => isWorthUsing(each, writes));
  const leftOut = new Set([
    ...crowdsAmong(worthwhile).flatMap((crowd) => crowd.slice(SAMPLED_CONTROLS)),
    ...sidebarTogglesAmong(controls),
  ]);
  return worthwhile
    .filter((each) => !leftOut.has(each))
    .sort((one, other) => Number(changesLayout(one)) - Number(changesLayout(other)));
}

/** The button that carries out a dialog's purpose: the last that does not close it. */
export const confirmerAmong = (controls: readonly SeenControl[]): SeenControl | undefined =>
  controls.findLast(
    (control) =>
      control.role === 'button' &&
      !SHOWS_THE_SAME.test(firstWord(control)) &&
      !(englishWordsOf(control.name).length === 1 && INTERFACE_VERBS.has(firstWord(control))) &&
      firstWord(control) !== 'keep',
  );

/**
 * Types a plain value or the invitee into each field, or the word that its label asks for. A dialog's fields have the row
 * that opened it.
 */
export const fillsFor = (controls: readonly SeenControl[], invitee?: string): Step[] =>
  controls
    .filter(
      ({ role, name, navigation, popup, instances }) =>
        role === 'textbox' &&
        name &&
        !navigation &&
        (popup === 'dialog' || !instances[0]?.row) &&
        !/search|filter/i.test(labelInEnglish(name)) &&
        !saysPassword(name),
    )
    .map((field) => {
      const plain = invitee ?? (/mail|courriel|correo|メール/i.test(field.name) ? 'rolelens@example.test' : 'RoleLens');
      return { fill: `role=textbox[name=${quoted(field.name)}]`, with: askedWord(field.name) ?? plain };
    });

/** A row with no link may open its item when it is clicked. Its label must not be a control's, nor read like a command. */
function mayOpenOnClick(label: string, controls: readonly SeenControl[]): boolean {
  const isLinkInRow = (control: SeenControl): boolean =>
    Boolean(control.href) && leadsToPage(control) && control.instances.some(({ row }) => row === label);
  if (controls.some((control) => control.name === label || isLinkInRow(control))) return false;
  return !doubtAbout({ name: label }) && !isCommand({ name: label });
}

/** What a page shows only to a pointer on a row, or to typing. */
export function gesturesFor({ rows, controls }: PageRecord): Step[] {
  const label = rows[0]?.label;
  const row = label && rowSelector(label);
  const hasSleepingButton = controls.some(
    ({ role, instances: [first] }) => role === 'button' && first?.state === 'disabled' && !first.row,
  );
  return [
    ...(row ? [{ hover: row }, { rightClick: row }] : []),
    ...(hasSleepingButton ? fillsFor(controls).slice(0, 1) : []),
    ...(row && mayOpenOnClick(label, controls) ? [row] : []),
  ];
}
