import { digest } from '@/shared/util/digest';

// A value is kept as a digest, which is the same whether it comes from a reply or from a page's text.

/** The values that a page shows under one column heading or field label. The rest of its text has no label. */
export interface ShownValues {
  label: string;
  /** They are in the markup, and are not drawn. */
  hidden?: boolean;
  digests: string[];
}

const LONGEST = 200;
const AMOUNT = /^\p{Sc}? ?-?(\d[\d.,' ]*?)(?:[.,](\d\d?))? ?(?:\p{Sc}|%|usd|eur|gbp)?$/u;
/** Two replies differ in these, and in nothing that matters. */
const MOMENT = /^\d{4}-\d\d-\d\d[t ]\d\d:\d\d|^1\d{9}(?:\d{3})?(?:\.\d+)?$/;
const SAYS_NOTHING = /^(?:true|false|null|none|yes|n\/a|success|hidden|redacted|restricted)$/;

/** Undefined for a value that two unrelated replies may well share, such as a flag or a small number. */
export function valueDigest(value: string): string | undefined {
  const text = value.slice(0, LONGEST).replace(/\s+/g, ' ').trim().toLowerCase();
  if (MOMENT.test(text) || SAYS_NOTHING.test(text) || !/[\p{L}\p{N}]/u.test(text)) return undefined;
  const [, whole, cents = ''] = AMOUNT.exec(text) ?? [];
  // "$12,400.50" on a page is 12400.5 in its reply.
  const plain = whole ? whole.replace(/\D/g, '') + `.${cents}`.replace(/\.?0*$/, '') : text;
  return plain.length > 2 || /\p{Lo}{2}/u.test(plain) ? digest(plain) : undefined;
}

const SEPARATOR = /\s[-–—/]\s|[:;,]\s|[·•|()]/;
const NUMBER_OR_ADDRESS = /([\w.+-]+@[\w.-]+\w|(?<![\w-])\d[\d.,]*\d(?![\w-]))/;

/** The values that a line of text may hold: itself, and the parts of one such as "Ann Lee: 91,000". */
export function valuesInText(text: string): string[] {
  const parts = text.slice(0, LONGEST).split(SEPARATOR);
  const all = new Set([text, ...parts, ...parts.flatMap((part) => part.split(NUMBER_OR_ADDRESS))]);
  return [...all].flatMap((each) => valueDigest(each) ?? []);
}
