// A dialog that guards a delete may ask for a word to be typed, in any of the lexicons' languages.

const SAYS_TYPE = /\b(?:type|enter|geben|gib|eingeben|tippe|tape[rz]|saisi|entrez|escrib|introdu|digite|escreva)|入力/i;
const QUOTED = /(?<!\p{L}(?=['’]))["“„«»'‘「『]\s*([^"“”«»'’」』]+?)\s*["“”«»'’」』]/u;
const BEFORE_PURPOSE =
  /(\S+?)(?: ein)?,? (?:to confirm|pour confirmer|para confirmar|um zu bestätigen|zur bestätigung)/i;
const IN_CAPITALS = /(?<![\p{Lu}\p{Ll}])\p{Lu}{4,}(?!\p{Ll})/u;

/** What a field's label asks to be typed: a text in quotes, a word in capitals, or the word before "to confirm". */
export function askedWord(label: string): string | undefined {
  if (!SAYS_TYPE.test(label)) return undefined;
  return QUOTED.exec(label)?.[1] ?? IN_CAPITALS.exec(label)?.[0] ?? BEFORE_PURPOSE.exec(label)?.[1];
}
