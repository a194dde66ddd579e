import type { ControlTraits } from '@/shared/page/types';
import { labelsOf } from './labels';
import { attribute, has, markupOf, type Markup } from './markup';

const ROLES = new Set(
  'button link menuitem menuitemcheckbox menuitemradio tab switch checkbox radio combobox textbox searchbox slider spinbutton treeitem'.split(
    ' ',
  ),
);
const NATIVE = 'button,a[href],input,select,textarea,summary';
const SURE = `${NATIVE},${[...ROLES].map((role) => `[role=${role}]`).join()}`;

/** Everything that `roleOf` might accept. A scan also finds rows with an ARIA role among these. */
export const CANDIDATES =
  'button,a,input,select,textarea,summary,[role],[onclick],[tabindex],[aria-haspopup],[class*=btn],[class*=button],[class*=trigger],[class*=dropdown-]';

const INPUT_ROLES: Record<string, string> = {
  button: 'button',
  submit: 'button',
  reset: 'button',
  image: 'button',
  file: 'button',
  checkbox: 'checkbox',
  radio: 'radio',
  range: 'slider',
  number: 'spinbutton',
  search: 'searchbox',
  hidden: '',
};

const BUTTON_CLASS = /(^|[\s_-])(btn|button)(\s|$)/;
const OPENER_CLASS = /(?:(?:^|[\s_-])trigger|dropdown-(?:toggle|link))(?:\s|$)/;

/** Not a control by its markup, but styled or scripted as one, and neither around nor inside a real control. */
function looksLikeControl(markup: Markup): boolean {
  const { element, tag, parent } = markup;
  const classes = attribute(markup, 'class') ?? '';
  const mayTakeClicks =
    tag === 'a' || attribute(markup, 'tabindex') === '0' || has(markup, 'aria-haspopup') || OPENER_CLASS.test(classes);
  const hinted =
    has(markup, 'onclick') ||
    BUTTON_CLASS.test(classes) ||
    (mayTakeClicks && getComputedStyle(element).cursor === 'pointer');
  return (
    hinted &&
    !element.querySelector(SURE) &&
    !parent?.closest(SURE) &&
    !element.matches('tr,[role=row],[role=option],body')
  );
}

/** The ARIA role of a control, `generic` for what only looks like one, and nothing for any other element. */
export function roleOf(markup: Markup): string | undefined {
  const declared = attribute(markup, 'role');
  if (declared && ROLES.has(declared)) return declared;
  switch (markup.tag) {
    case 'button':
    case 'summary':
      return 'button';
    case 'input':
      return (INPUT_ROLES[(markup.element as HTMLInputElement).type] ?? 'textbox') || undefined;
    case 'select':
      return 'combobox';
    case 'textarea':
      return 'textbox';
    case 'a':
      if (has(markup, 'href')) return 'link';
  }
  return looksLikeControl(markup) ? 'generic' : undefined;
}

/** What a button outside the rows is a part of, where that changes what its name or icon means. */
export function partOf(markup: Markup, name: string): ControlTraits['part'] {
  const { element } = markup;
  if (!name) return element.closest('thead,th,[role=columnheader]') ? 'table-head' : undefined;
  const isLabelled = markup.tag === 'button' && has(markup, 'id') && labelsOf(element).length > 0;
  return isLabelled || attribute(markup, 'aria-haspopup') === 'listbox' ? 'picker' : undefined;
}

/** Menu buttons are left out, since many pages copy `aria-expanded="true"` into them and never change it. */
export function startsOpen(markup: Markup): boolean | undefined {
  if (markup.tag === 'summary') return markup.parent?.hasAttribute('open');
  const expanded = attribute(markup, 'aria-expanded');
  const opensMenu = expanded && (has(markup, 'aria-haspopup') || /dropdown/i.test(attribute(markup, 'class') ?? ''));
  return expanded && !opensMenu ? expanded === 'true' : undefined;
}

/** A path that resolving would leave as it is written. */
const PLAIN_PATH = /^(\/[\w~-][\w.~-]*)+\/?(\?[\w.~=&-]+)?$/;

export function hrefOf({ element, tag }: Markup, role: string, baseOrigin: string | undefined): string | undefined {
  if (tag === 'a' && element instanceof HTMLAnchorElement) {
    const written = element.getAttribute('href');
    if (written && baseOrigin && PLAIN_PATH.test(written)) return baseOrigin + written;
    return !written || /^(#(?!!?\/)|javascript:)/i.test(written) ? undefined : element.href;
  }
  // A menu item that only wraps a link is that link.
  const inner = role === 'menuitem' ? element.querySelectorAll('a[href]') : undefined;
  if (inner?.length === 1) return hrefOf(markupOf(inner[0] as Element), 'link', baseOrigin);
  const form = role === 'button' ? (element as Partial<HTMLButtonElement>).form : undefined;
  const action =
    form &&
    (element as HTMLButtonElement).type === 'submit' &&
    (element.getAttribute('formaction') ?? form.getAttribute('action'));
  return action && URL.canParse(action, document.baseURI) ? new URL(action, document.baseURI).href : undefined;
}
