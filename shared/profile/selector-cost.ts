import { isTraversal, parse, SelectorType, type Selector } from 'css-what';

/** A large page, on which the cost of testing one element is reckoned. */
const PAGE = { depth: 30, siblings: 2500, elements: 50_000 };

const sum = (costs: number[]): number => costs.reduce((total, cost) => total + cost, 0);
const listCost = (list: Selector[][]): number => sum(list.map(complexCost));

function simpleCost(part: Selector): number {
  if (part.type !== SelectorType.Pseudo) return 1;
  const { name, data } = part;
  // The browser walks the subtree once, however many steps the argument of `:has` takes through it.
  if (Array.isArray(data)) return name === 'has' ? PAGE.elements * sum(data.flat().map(simpleCost)) : listCost(data);
  if (!name.startsWith('nth-')) return 1;
  const among = /of(?![\w-])(.*)/is.exec(data ?? '')?.[1];
  return PAGE.siblings * (among ? listCost(parse(among)) : 1);
}

/** A selector is matched from the right, and what is left of a space or a `~` is tried on every ancestor or sibling. */
function complexCost(parts: Selector[]): number {
  const tried = { ancestors: 1, siblings: 1 };
  let cost = 0;
  for (const part of parts.toReversed()) {
    if (part.type === SelectorType.Descendant) tried.ancestors = PAGE.depth;
    else if (part.type === SelectorType.Sibling) tried.siblings = PAGE.siblings;
    else if (!isTraversal(part)) cost += tried.ancestors * tried.siblings * simpleCost(part);
  }
  return cost;
}

/** Roughly how many steps the browser may take to test one element. Nested searches multiply. */
export function selectorCost(selector: string): number {
  // A comment, or an escape in a pseudo-class's name, could hide a search from the parser.
  if (/\/\*|:[\w-]*\\/.test(selector.replace(/\\[:"']|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g, ''))) return Infinity;
  try {
    return listCost(parse(selector));
  } catch {
    // The browser closes what is left open, so it may still read what the parser cannot.
    return /\(.*[(~]|~.*\(/s.test(selector) ? Infinity : 0;
  }
}
