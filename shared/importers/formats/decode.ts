import { Unreadable } from '../limits';
import { ACTIONS, CAPABILITY_HEADS, ROLE_NOUNS } from '../words/label-words';
import { NO, YES } from '../words/mark-words';
import { LEGACY_ENCODINGS } from './encodings';

/** Bytes 0x80 to 0x9F of windows-1252, which some versions of Node decode as control characters. */
const WINDOWS_SIGNS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decodeAs(encoding: string, bytes: Uint8Array, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal });
  const text = decoder.decode(bytes);
  if (decoder.encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (sign) => WINDOWS_SIGNS[sign.charCodeAt(0) - 0x80] ?? sign);
}

function tryDecode(encoding: string, bytes: Uint8Array, fatal = false): string | undefined {
  try {
    return decodeAs(encoding, bytes, fatal);
  } catch {
    return undefined;
  }
}

function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 2000);
  const [even = 0, odd = 0] = [0, 1].map((side) => sample.filter((byte, at) => !byte && at % 2 === side).length);
  if (Math.max(even, odd) < sample.length / 10 || Math.min(even, odd) * 4 >= Math.max(even, odd)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** A legacy encoding leaves no mark on a file, but only the right one turns its bytes into words of a role table. */
function legacyEncodingOf(bytes: Uint8Array): string {
  const known = [ROLE_NOUNS, ACTIONS, CAPABILITY_HEADS, YES, NO]
    .flatMap(({ entries }) => entries)
    .filter((word) => word.length > 1 && /\P{ASCII}/u.test(word));
  const scores = LEGACY_ENCODINGS.map((encoding) => {
    const text = tryDecode(encoding, bytes.subarray(0, 50_000))?.toLowerCase() ?? '';
    return known.filter((word) => text.includes(word)).length;
  });
  return LEGACY_ENCODINGS[scores.indexOf(Math.max(...scores))] ?? 'windows-1252';
}

const FOLLOWER = `[\\x80-\\xbf${WINDOWS_SIGNS}]`;
const GARBLED = new RegExp(`[ÂÃ]${FOLLOWER}|[âï]${FOLLOWER}{2}|ð${FOLLOWER}{3}`, 'g');

/** Undoes UTF-8 that was opened as windows-1252 and saved again, where a tick became "âœ“". */
export function ungarbled(text: string): string {
  const byteOf = (sign: string): number =>
    WINDOWS_SIGNS.includes(sign) ? 0x80 + WINDOWS_SIGNS.indexOf(sign) : sign.charCodeAt(0);
  return text.replace(GARBLED, (run) => tryDecode('utf-8', Uint8Array.from(run, byteOf), true) ?? run);
}

/** Without what a terminal, a chat window or an old editor leaves around the text. */
export const tidyText = (text: string): string =>
  text
    .replace(/\p{Cc}(?<![\r\n\t])\[[\d;]{0,20}m/gu, '')
    .replaceAll('\0', '')
    .replace(/^\uFEFF+/, '')
    .replace(/\r+\n?/g, '\n')
    .replace(/\p{Cc}(?<![\n\t])$/u, '')
    .replace(/^\n{0,9}```\w{0,12}\n([^`]*)\n```\n{0,9}$/, '$1');

/** A few NULs are the padding of a fixed-width export. */
const isBinary = (sample: Uint8Array): boolean =>
  sample.includes(0) && sample.filter((byte) => byte < 9 || (byte > 13 && byte < 27)).length > sample.length / 40 + 1;

/** `assumed` names the encoding where the file did not say it. */
export function decodeText(bytes: Uint8Array, encoding?: string): { text: string; assumed?: string } {
  if (encoding) {
    const text = tryDecode(encoding, bytes);
    if (text === undefined) throw new Unreadable(`"${encoding}" is not an encoding that RoleLens knows`);
    return { text };
  }
  const utf16 = utf16Of(bytes);
  if (!utf16 && isBinary(bytes.subarray(0, 2000))) {
    throw new Unreadable('it is not a text file. Save it as XLSX, CSV, Markdown or HTML, with no password');
  }
  const text = utf16 ? decodeAs(utf16, bytes) : tryDecode('utf-8', bytes, true);
  if (text !== undefined) return { text };
  // One damaged byte does not make a UTF-8 file something else.
  const lenient = decodeAs('utf-8', bytes);
  const [damaged = 0, sound = 0] = [/\uFFFD/g, /[^\p{ASCII}\uFFFD]/gu].map((signs) => lenient.match(signs)?.length);
  if (sound > damaged * 10) return { text: lenient };
  const declared = /<meta[^<>]{1,200}charset=["']?(?!utf)([\w-]+)/i.exec(lenient.slice(0, 4000))?.[1];
  const asDeclared = declared && tryDecode(declared, bytes);
  if (asDeclared) return { text: asDeclared };
  const assumed = legacyEncodingOf(bytes);
  return { text: decodeAs(assumed, bytes), assumed };
}
