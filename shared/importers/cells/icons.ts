import { wordList, wordsOf } from '../words/word-list';

const NEGATIVE = wordList(`x, xmark, times, close, cross, crossmark, cancel, block, blocked, ban, minus, dash, no, not,
  nope, deny, denied, false, remove, clear, uncheck, unchecked, unticked, off, dotted, forbidden, prohibited,
  unavailable, unsupported, blank, multiplication, negative, stop, error, fail, failed, thumbsdown, disallowed`);
const PARTIAL = wordList('partial, partly, limited, half, warning, warn, exclamation, conditional, indeterminate');
const POSITIVE = wordList(`check, checks, checked, checkmark, tick, ticked, yes, done, ok, true, allow, allowed,
  granted, included, available, supported, thumbsup, greencheck, greentick`);

const BY_WHOLE_NAME = new Map([
  ['+1', '✓'],
  ['-1', '✗'],
  ['green_circle', '✓'],
  ['red_circle', '✗'],
  ['yellow_circle', '◐'],
  ['o', '○'],
  ['white_circle', '○'],
  ['black_circle', '●'],
  ['large_blue_circle', '●'],
  ['heavy_plus_sign', '✓'],
  ['white_large_square', '☐'],
]);

/** The sign that an icon's name stands for: `fa-check`, `heavy_check_mark`, `XCircleIcon`, `no.png`. */
export function signOfIcon(name: string): string | undefined {
  const whole = BY_WHOLE_NAME.get(name);
  if (whole) return whole;
  const words = wordsOf(name.replace(/\bX(?=[A-Z][a-z])/, 'X ')).join(' ');
  // "check_box_outline_blank" and "not-allowed" hold a positive word too.
  if (NEGATIVE.occursIn(words)) return '✗';
  if (PARTIAL.occursIn(words)) return '◐';
  return POSITIVE.occursIn(words) ? '✓' : undefined;
}

/** Utility classes such as `space-x-2`, `overflow-x-auto` and `no-border` say nothing of what an icon shows. */
const LAYOUT_CLASS =
  /\d$|:|^(overflow|inline|d|display|is|clear)-|^(block|clear|blank)$|^(no|not)-(?!access|entry|icon|allowed|mark|perm|incl|avail|supp)/;

/** The sign that an element's classes agree on. */
export function signOfClasses(classes: string): string | undefined {
  const telling = classes.split(/\s+/).filter((name) => !LAYOUT_CLASS.test(name));
  const signs = new Set(telling.flatMap((name) => signOfIcon(name) ?? []));
  return signs.size === 1 ? [...signs][0] : undefined;
}

const SHORTCODE = /(?<![\p{L}\p{N}]):([a-z0-9_+-]{1,60}):(?![\p{L}\p{N}])/giu;
const TEMPLATE = /\{\{[^{}]{1,200}\}\}|\{%[^{}]{1,200}%\}|:::image [^:]{1,200}:::|(?<![\w/])\{[\w-]{1,40}\}/g;
const CONTROL_TAG = /^\{[%{][<%-]?\s*(\/|#|if|els|end|unless|raw)/;

function signOfTemplate(tag: string): string | undefined {
  const quoted = /["']([^"']+)["']/.exec(tag.replace(/type=["']\w+["']/, ''))?.[1];
  return (quoted && signOfIcon(quoted.replace(/.*\//, ''))) || signOfIcon(tag.replace(/=.*/, ''));
}

/** Takes the icons that site generators draw from text (`:x:`, `{% icon "check" %}`) out of a cell's text. */
export function takeIcons(text: string): { text: string; signs: string } {
  let signs = '';
  const take = (written: string, sign: string | undefined): string => {
    signs += sign ?? '';
    return sign ? ' ' : written;
  };
  const rest = text
    .replace(TEMPLATE, (tag) => (CONTROL_TAG.test(tag) ? ' ' : take(tag, signOfTemplate(tag))))
    .replace(SHORTCODE, (code, name: string) => take(code, signOfIcon(name)))
    .replace(/\$?\\checkmark\$?/g, (code) => take(code, '✓'));
  return { text: rest, signs };
}
