import { parentOf, type Root } from '../scan/dom';

// Only a real pointer makes `:hover` match. So in an audit's tab, each rule that asks for it also takes an attribute.

const HOVERED = 'data-rolelens-hover';
const HOVER = /(?<!\\):hover\b(?!, \[data-rolelens)/g;

/** How many rules each sheet had when it was last rewritten. */
const rewritten = new WeakMap<CSSStyleSheet, number>();
let hovered: Element[] = [];

function rewriteRules(rules: CSSRuleList): void {
  for (const rule of rules) {
    if (rule instanceof CSSStyleRule && rule.selectorText.includes(':hover'))
      rule.selectorText = rule.selectorText.replace(HOVER, `:is(:hover, [${HOVERED}])`);
    if (rule instanceof CSSImportRule && rule.styleSheet) rewriteSheet(rule.styleSheet);
    if ('cssRules' in rule) rewriteRules(rule.cssRules as CSSRuleList);
  }
}

function rewriteSheet(sheet: CSSStyleSheet): void {
  try {
    if (rewritten.get(sheet) === sheet.cssRules.length) return;
    rewritten.set(sheet, sheet.cssRules.length);
    rewriteRules(sheet.cssRules);
  } catch {
    // The browser lets nobody read a sheet from another origin.
  }
}

/** Styles an element as hovered. Gives the elements that the pointer has left and entered, innermost first. */
export function styleAsHovered(element: Element, roots: readonly Root[]): { left: Element[]; entered: Element[] } {
  for (const root of roots) for (const sheet of [...root.styleSheets, ...root.adoptedStyleSheets]) rewriteSheet(sheet);
  const now: Element[] = [];
  for (let at: Element | null = element; at; at = parentOf(at)) now.push(at);
  const left = hovered.filter((each) => !now.includes(each));
  const entered = now.filter((each) => !hovered.includes(each));
  for (const each of left) each.removeAttribute(HOVERED);
  for (const each of entered) each.setAttribute(HOVERED, '');
  hovered = now;
  return { left, entered };
}
