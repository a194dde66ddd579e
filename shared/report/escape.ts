/** On one line, without the characters that steer a terminal, reorder text or break XML. */
export function plainText(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ')
    .replace(/[\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, '\ufffd');
}

/** Also breaks what would turn into a link or a mention by itself. */
export function markdownText(text: string): string {
  return plainText(text)
    .trim()
    .replace(/[\\`*_[\]<>#!|~&@$]|:(?=\/\/)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)]/gi, '\\$&');
}

/** One word of a POSIX shell. */
export function shellWord(text: string): string {
  return `'${plainText(text).replaceAll("'", `'\\''`)}'`;
}

/** HTML or XML that is safe to write out. Only `markup` and `trusted` make one. */
class Markup {
  constructor(readonly text: string) {}
}

export type { Markup };
type Part = Markup | string | number | false | null | undefined | Part[];

function written(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (Array.isArray(part)) return part.map(written).join('');
  if (part === false || part === null || part === undefined) return '';
  return plainText(String(part)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template whose values are escaped, unless they are markup themselves. */
export function markup(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(strings.map((literal, at) => literal + written(parts[at])).join(''));
}

export const trusted = (source: string): Markup => new Markup(source);
