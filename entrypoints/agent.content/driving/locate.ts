import { isValidSelector, isWithin, select, tidy, type Root } from '../scan/dom';
import { markupOf } from '../scan/markup';
import { fullName, nameOf } from '../scan/name-of';
import { CANDIDATES, roleOf } from '../scan/role-of';
import { isRendered } from '../scan/state-of';

// Reads the Playwright selectors that an exploration writes: `role=`, `text=`, and CSS that may end in `:has-text()`,
// joined by `>>`. Any other selects nothing.

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const PART = new RegExp(`(?:${QUOTED}|(?!>>)[^"])+`, 'g');
const BY_ROLE = new RegExp(String.raw`^role=(\w+)(?:\[name=(${QUOTED})\])?$`);
const BY_TEXT = new RegExp(`^text=(${QUOTED})$`);
const WITH_TEXT = new RegExp(String.raw`^(.+):has-text\((${QUOTED})\)$`);

const unquoted = (text: string): string => tidy(JSON.parse(text) as string);

function hasRole(element: Element, role: string, name: string | undefined): boolean {
  const markup = markupOf(element);
  if (roleOf(markup) !== role || !isRendered(element)) return false;
  return name === undefined || nameOf(markup, role) === name || fullName(element) === name;
}

function hasOwnText(element: Element, text: string): boolean {
  if (element instanceof HTMLInputElement) return /^(?:submit|button)$/.test(element.type) && element.value === text;
  return [...element.childNodes].some((node) => node instanceof Text && tidy(node.data) === text);
}

function readPart(part: string): { css: string; test?: (element: Element) => boolean } {
  const [, role, name] = BY_ROLE.exec(part) ?? [];
  if (role) return { css: CANDIDATES, test: (element) => hasRole(element, role, name && unquoted(name)) };
  const [, exact] = BY_TEXT.exec(part) ?? [];
  const text = exact && unquoted(exact);
  if (text) return { css: ':not(script,style,title)', test: (element) => hasOwnText(element, text) };
  const [, css, held] = WITH_TEXT.exec(part) ?? [];
  if (!css || !held) return { css: part };
  const wanted = unquoted(held).toLowerCase();
  return { css, test: (element) => tidy(element.textContent).toLowerCase().includes(wanted) };
}

export function locate(selector: string, roots: readonly Root[]): Element[] {
  let found: Element[] | undefined;
  for (const part of selector.match(PART) ?? []) {
    const selects = part.replace(/^>/, '').trim();
    const { css, test = () => true } = readPart(selects);
    const scopes = found;
    const isInScope = (element: Element): boolean =>
      scopes?.some((scope) => (scope !== element || BY_TEXT.test(selects)) && isWithin(element, scope)) ?? true;
    found = isValidSelector(css)
      ? roots.flatMap((root) => select(root, css)).filter((element) => isInScope(element) && test(element))
      : [];
  }
  return found ?? [];
}

export function isUsable(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return width > 0 && height > 0 && isRendered(element) && !element.closest(':disabled,[aria-disabled=true]');
}
