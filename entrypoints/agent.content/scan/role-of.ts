import { classOf } from './dom';

const ROLES = new Set(
  'button link menuitem menuitemcheckbox menuitemradio tab switch checkbox radio combobox textbox searchbox slider spinbutton treeitem'.split(
    ' ',
  ),
);
const NATIVE = 'button,a[href],input,select,textarea,summary';
const SURE = `${NATIVE},${[...ROLES].map((role) => `[role=${role}]`).join()}`;

/** Everything that `roleOf` might accept. */
export const CANDIDATES =
  'button,a,input,select,textarea,summary,[role],[onclick],[tabindex],[class*=btn],[class*=button]';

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

/** Not a control by its markup, but styled or scripted as one, and neither around nor inside a real control. */
function looksLikeControl(element: Element): boolean {
  const hinted =
    element.hasAttribute('onclick') ||
    BUTTON_CLASS.test(classOf(element)) ||
    ((element.localName === 'a' || element.getAttribute('tabindex') === '0') &&
      getComputedStyle(element).cursor === 'pointer');
  return (
    hinted &&
    !element.querySelector(SURE) &&
    !element.parentElement?.closest(SURE) &&
    !element.matches('tr,[role=row],[role=option],body')
  );
}

/** The ARIA role of a control, `generic` for what only looks like one, and nothing for any other element. */
export function roleOf(element: Element): string | undefined {
  const declared = element.getAttribute('role');
  if (declared && ROLES.has(declared)) return declared;
  switch (element.localName) {
    case 'button':
    case 'summary':
      return 'button';
    case 'input':
      return (INPUT_ROLES[(element as HTMLInputElement).type] ?? 'textbox') || undefined;
    case 'select':
      return 'combobox';
    case 'textarea':
      return 'textbox';
    case 'a':
      if (element.hasAttribute('href')) return 'link';
  }
  return looksLikeControl(element) ? 'generic' : undefined;
}

/** A path that resolving would leave as it is written. */
const PLAIN_PATH = /^(\/[\w~-][\w.~-]*)+\/?(\?[\w.~=&-]+)?$/;

export function hrefOf(element: Element, role: string, baseOrigin: string | undefined): string | undefined {
  if (element instanceof HTMLAnchorElement) {
    const written = element.getAttribute('href');
    if (written && baseOrigin && PLAIN_PATH.test(written)) return baseOrigin + written;
    return !written || /^(#(?!!?\/)|javascript:)/i.test(written) ? undefined : element.href;
  }
  const form = role === 'button' ? (element as Partial<HTMLButtonElement>).form : undefined;
  const action =
    form &&
    (element as HTMLButtonElement).type === 'submit' &&
    (element.getAttribute('formaction') ?? form.getAttribute('action'));
  return action && URL.canParse(action, document.baseURI) ? new URL(action, document.baseURI).href : undefined;
}
