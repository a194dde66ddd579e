/** Attributes that say what an element is, in the order in which they are trusted. */
const TELLING = ['data-testid', 'data-test-id', 'data-test', 'data-cy', 'data-qa', 'data-action', 'data-icon', 'name'];

const MADE_BY_A_TOOL =
  /^(_|(css|sc|jsx|svelte|ng|ember|radix|headlessui|react-aria|mui|mat|cdk|rc|el|v|uid|id)[-_])|__(?![a-z]{5}$)\w{5}$/;
const SHOWS_STATE =
  /(^|[-_])(is|has|active|selected|current|disabled|enabled|hover(ed)?|focus(ed)?|open|closed|checked|expanded|collapsed|loading|busy|hidden|visible|odd|even|first|last|on|off|stopped|highlighted)($|[-_])/i;

/** Whether a person wrote it. A digit, a tool's prefix or a run of letters that nobody could say means a tool did. */
export function isWritten(token: string): boolean {
  if (!/^[a-z][a-z_-]{1,59}$/i.test(token) || MADE_BY_A_TOOL.test(token)) return false;
  const words = token.split(/[-_]+|(?<=[a-z])(?=[A-Z])/);
  const isCamelCase = /[a-z][A-Z]|[A-Z]{2}/.test(token);
  // The classes of styled components, such as kXyZab, change case every letter or two.
  if (isCamelCase && words.some((word) => word.length < 3 || /^[A-Z]{2,}[a-z]/.test(word))) return false;
  return words.every((word) => word.length < 5 || !/[^aeiouy]{5}|^[^aeiouy]{4}|^[a-f]{6,}$/i.test(word));
}

const DRAWING_END = 48;

const quoted = (value: string): string => `"${value.replace(/["\\]/g, '\\$&')}"`;

function classesOf(element: Element): string[] {
  return [...element.classList].filter((name) => isWritten(name) && !SHOWS_STATE.test(name)).map((name) => `.${name}`);
}

function iconsOf(element: Element): string[] {
  const own = element.localName === 'use' ? element : element.querySelector(':scope > use, :scope > svg > use');
  const [, symbol = ''] = (own?.getAttribute('href') ?? own?.getAttribute('xlink:href'))?.split('#') ?? [];
  const sprite = `[*|href$=${quoted(`#${symbol}`)}]`;
  if (isWritten(symbol)) return [own === element ? sprite : `:has(${sprite})`];
  const [child, second] = element.children;
  if (!child || second || !child.matches('i,svg,img,span:empty,[role=img]')) return [];
  const inner = [...attributesOf(child), ...classesOf(child)].map((feature) => `:has(> ${feature})`);
  return [...inner, ...drawingOf(element)];
}

/** An icon that says nothing of itself is still drawn differently from the one beside it. */
function drawingOf(element: Element): string[] {
  const shape = element.textContent.trim() ? null : element.querySelector('path[d],img[src$=".svg"]');
  const attribute = shape?.localName === 'img' ? 'src' : 'd';
  const drawn = shape?.getAttribute(attribute);
  return drawn && !/[\n\r]/.test(drawn) ? [`:has([${attribute}*=${quoted(drawn.slice(-DRAWING_END))}])`] : [];
}

function attributesOf(element: Element): string[] {
  return TELLING.flatMap((name) => {
    const value = element.getAttribute(name) ?? '';
    return isWritten(value) ? `[${name}=${quoted(value)}]` : [];
  });
}

/** On a canvas, colour is often all that tells two kinds of shape apart. In a row, it shows the row's state. */
function colourOf(element: Element, row: string | undefined): string[] {
  const fill = !row && element instanceof SVGElement && element.getAttribute('fill');
  return fill && /^#?\w+$/.test(fill) ? [`[fill=${quoted(fill)}]`] : [];
}

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^a-z]+/g, '');

function notOfRow(features: string[], row = ''): string[] {
  const item = lettersOf(row);
  return item.length > 2 ? features.filter((feature) => !lettersOf(feature).includes(item)) : features;
}

/** What tells an element's kind, as pieces of a selector. Nothing in it belongs to the row that is labelled `row`. */
export function featuresOf(element: Element, row: string | undefined): string[] {
  const classes = classesOf(element).sort((a, b) => b.length - a.length);
  return notOfRow([...attributesOf(element), ...classes, ...iconsOf(element), ...colourOf(element, row)], row);
}

/** What tells one control with no name and no icon from another. Classes are left out, since roles differ in them. */
export function markOf(element: Element, row: string | undefined): string {
  return notOfRow([...attributesOf(element), ...colourOf(element, row), ...drawingOf(element)], row)[0] ?? '';
}
