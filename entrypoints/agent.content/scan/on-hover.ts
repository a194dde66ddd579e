import { entryOf } from '@/shared/util/entry-of';
import { closestWhere, isValidSelector, parentOf } from './dom';

/** The selectors of a page's style rules, by what they do. Those of hover rules match before anything is hovered. */
type Rules = Record<'displays' | 'unveils' | 'moves' | 'hides' | 'veils', string[]>;

const POINTED_AT = /(?<!:not\():(?:hover|focus(?:-within|-visible)?)(?![\w-])/g;
const MOVING = ['position', 'left', 'top', 'right', 'transform', 'translate'];

function addRule(rules: Rules, selector: string, style: CSSStyleDeclaration): void {
  if (!selector.includes(':hover') && !selector.includes(':focus')) {
    if (style.display === 'none' && style.getPropertyPriority('display')) rules.hides.push(selector);
    if (style.visibility === 'hidden') rules.veils.push(selector);
    return;
  }
  for (const part of selector.split(/,(?![^(]*\))/)) {
    const atRest = part.replace(POINTED_AT, ':is(*)');
    if (atRest === part) continue;
    if (style.display && style.display !== 'none') rules.displays.push(atRest);
    if (style.visibility === 'visible') rules.unveils.push(atRest);
    // A link that nudges itself on hover, or a skip link that comes in on focus, reveals nothing else.
    const movesAnother = /:(?:hover|focus)\S*\s/.test(part) && MOVING.some((name) => style.getPropertyValue(name));
    if (movesAnother) rules.moves.push(atRest);
  }
}

/** `outer` is the selector of the rule that these are nested in. */
function addRules(rules: Rules, list: CSSRuleList, outer = ''): Rules {
  for (const rule of list) {
    const media = rule instanceof CSSMediaRule ? rule.conditionText : 'hover';
    if (!media.includes('hover') && !matchMedia(media).matches) continue;
    const selector = rule instanceof CSSStyleRule ? rule.selectorText.replaceAll('&', `:is(${outer})`) : outer;
    if (selector && 'style' in rule) addRule(rules, selector, rule.style as CSSStyleDeclaration);
    if ('cssRules' in rule) addRules(rules, rule.cssRules as CSSRuleList, selector);
  }
  return rules;
}

const sheets = new WeakMap<CSSStyleSheet, { count: number; rules: Rules }>();

function rulesOf(sheet: CSSStyleSheet): Rules | undefined {
  try {
    const count = sheet.cssRules.length;
    if (sheets.get(sheet)?.count !== count) {
      const rules = addRules({ displays: [], unveils: [], moves: [], hides: [], veils: [] }, sheet.cssRules);
      sheets.set(sheet, { count, rules });
    }
    return sheets.get(sheet)?.rules;
  } catch {
    // A sheet from another origin cannot be read.
    return undefined;
  }
}

/**
 * Answers for one scan whether a control that is out of sight comes into view when something is hovered or focused, as
 * a row's actions and a fly-out menu do. The page's own style rules say so.
 */
export function createHoverTest(): (element: Element, isRendered: boolean) => boolean {
  const selectors = new Map<Node, Map<keyof Rules, string>>();
  const displayed = new Map<Element, boolean>();

  function is(kind: keyof Rules, element: Element): boolean {
    const root = element.getRootNode() as Document | ShadowRoot;
    const selector = entryOf(
      entryOf(selectors, root, () => new Map<keyof Rules, string>()),
      kind,
      () =>
        [...(root.styleSheets ?? []), ...(root.adoptedStyleSheets ?? [])]
          .flatMap((sheet) => rulesOf(sheet)?.[kind] ?? [])
          .filter(isValidSelector)
          .join(),
    );
    return selector !== '' && element.matches(selector);
  }

  const ownStyle = (element: Element): Partial<CSSStyleDeclaration> => (element as HTMLElement).style ?? {};

  function getsBox(element: Element | null): boolean {
    if (!element || element.checkVisibility()) return true;
    return entryOf(displayed, element, () => {
      if (element.matches('[hidden],details:not([open]) > :not(summary)') || !getsBox(parentOf(element))) return false;
      if (getComputedStyle(element).display !== 'none') return true;
      return ownStyle(element).display !== 'none' && is('displays', element) && !is('hides', element);
    });
  }

  function getsSeen(element: Element): boolean {
    if (getComputedStyle(element).visibility === 'visible') return !element.checkVisibility();
    const decides = closestWhere(
      element,
      (at) => ownStyle(at).visibility === 'hidden' || is('unveils', at) || is('veils', at),
    );
    return decides !== undefined && ownStyle(decides).visibility !== 'hidden' && is('unveils', decides);
  }

  return (element, isRendered) =>
    isRendered ? closestWhere(element, (at) => is('moves', at)) !== undefined : getsBox(element) && getsSeen(element);
}
