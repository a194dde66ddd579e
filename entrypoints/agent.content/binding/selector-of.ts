import { featuresOf, isWritten } from './features-of';

const HIGHEST_LEVEL = 8;

interface Row {
  element: Element;
  label: string;
}

function lineOf(element: Element): Element[] {
  const line: Element[] = [];
  for (let at: Element | null = element; at; at = at.parentElement) line.push(at);
  return line;
}

const placeOf = (element: Element): number =>
  [...(element.parentNode?.children ?? [])]
    .filter(({ localName }) => localName === element.localName)
    .indexOf(element) + 1;

/** Gives the test for "the same control in another row": the same kind of element, reached the same way. */
function twinTest(line: Element[], row: Row | undefined): (other: Element) => boolean {
  const kindOf = (element: Element): string => element.localName + featuresOf(element, row?.label).sort().join('');
  const kinds = line.slice(0, HIGHEST_LEVEL).map(kindOf);
  const rowLevel = row ? line.indexOf(row.element) : -1;
  return (other) => {
    if (row?.element.contains(other) || (!row && other.parentElement === line[1])) return false;
    let at: Element | null = other;
    for (const [level, own] of line.entries()) {
      if (at === own) return true;
      if (at?.localName !== own.localName) return false;
      // Rows differ in their own classes, and are alike in what they hold.
      const mustAgree = level < (rowLevel < 0 ? HIGHEST_LEVEL : rowLevel);
      if (mustAgree && level < kinds.length && kindOf(at) !== kinds[level]) return false;
      const isCell = level < rowLevel && kinds[level] === own.localName;
      if (isCell && placeOf(at) !== placeOf(own) && kinds[0] === other.localName) return false;
      at = at.parentElement;
    }
    return false;
  };
}

/**
 * A selector for an element and its twins in other rows. It starts from the element's best feature, and adds others,
 * then its ancestors', then written ids and at last positions, each only if it keeps some stranger out.
 */
export function selectorOf(element: Element, row?: Row): { selector: string; count: number } {
  const root = element.getRootNode() as Document | ShadowRoot;
  const line = lineOf(element);
  const isTwin = twinTest(line, row);
  const levels = line.slice(0, HIGHEST_LEVEL);
  const rowLevel = row ? line.indexOf(row.element) : -1;
  const chosen = levels.map(() => '');
  const write = (): string =>
    levels
      .slice(0, Math.max(0, chosen.findLastIndex(Boolean)) + 1)
      .map((at, level) => CSS.escape(at.localName) + chosen[level])
      .reverse()
      .join(' > ');

  const alike = [...root.querySelectorAll(CSS.escape(element.localName))].filter((other) => other !== element);
  const twins = new Set(alike.filter(isTwin));
  // An id belongs to one element, so it can name the control, or a part of the page, only if that is not repeated.
  const isRepeated = (at: Element, level: number): boolean =>
    level <= rowLevel || (level === 0 && row !== undefined) || [...twins].some((twin) => !at.contains(twin));
  const offers = [
    ...levels.flatMap((at, level) =>
      level === rowLevel ? [] : featuresOf(at, row?.label).map((feature) => ({ level, feature })),
    ),
    ...levels.flatMap((at, level) => {
      const id = at.getAttribute('id') ?? '';
      return isWritten(id) && !isRepeated(at, level) ? { level, feature: `#${id}` } : [];
    }),
    ...levels.flatMap((at, level) => (level === rowLevel ? [] : { level, feature: `:nth-of-type(${placeOf(at)})` })),
  ];

  let strangers = alike.filter((other) => !twins.has(other));
  for (const { level, feature } of offers) {
    const isAnchor = !chosen.some(Boolean) && !feature.startsWith(':nth');
    if (!isAnchor && !strangers.length) break;
    const before = chosen[level] ?? '';
    chosen[level] = before + feature;
    const selector = write();
    const left = strangers.filter((other) => other.matches(selector));
    const helps = isAnchor || left.length < strangers.length;
    if (helps && [...twins].every((twin) => twin.matches(selector))) strangers = left;
    else chosen[level] = before;
  }
  return { selector: write(), count: root.querySelectorAll(write()).length };
}
