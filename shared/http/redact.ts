import { isGeneratedId, isRedacted } from '@/shared/page/address';
import { decoded } from '@/shared/util/decoded';
import { digest } from '@/shared/util/digest';
import { isRecord, tryJson } from '@/shared/util/json-path';

export const REDACTED = 'REDACTED';
const KEPT_LENGTH = 4000;
const KEPT_DEPTH = 32;

const SECRET_PART =
  /token|secret|passw|passphrase|credential|cookie|[cx]srf|nonce|session|signature|authoriz|assertion|verifier|saml|(?:api|access|private|sess|form)[-_ ]?key/i;
const SECRET_WORD = /(?:^|[^a-z])(?:auth|jwt|pwd|pass|pin|sig|sid|otp|ck|ticket|bearer|crumb)(?:$|[^a-z])/i;
/** Secret in an address, where sign-in flows put them, and ordinary in a body. */
const SECRET_PARAMETER = /^(?:code|state|key)$/i;

/** A header that says which tenant a request is for. It goes with an account's credentials, and is no secret. */
export const isTenantHeader = (name: string): boolean => /tenant-?(?:name|id)?$/i.test(name);

export function isSecretName(name: string): boolean {
  return SECRET_PART.test(name) || SECRET_WORD.test(name.replace(/([a-z])([A-Z])/g, '$1 $2'));
}

/** Long, unbroken and mixed, as keys are and as names and UUIDs are not. */
function looksRandom(word: string): boolean {
  return word.split(/[-_]/).some((part) => part.length >= 24 && /\d\D+\d\D+\d/.test(part));
}

/** Keys whose makers give them a prefix, so that scanners can find them. */
const PREFIXED_KEY =
  /\b(?:gl[a-z]{2,5}-|gh[pousr]_|github_pat_|xox[a-z]-|[sr]k[-_](?:(?:live|test|proj|ant)[-_])?|npm_|hf_|dop_v1_|AKIA|AIza)(?=[\w-]*[\dA-Z])[\w-]{16,}/g;
/** A path segment after which an id lets its holder in. */
const BEFORE_SECRET = /invit|reset|passw|token|verif|confirm|activat|magic|recover|unsubscribe|secret/i;

/** Stands for a long secret where two of them must stay apart, as in a path or a row's name. */
export const tagOf = (secret: string): string => `${REDACTED}-${digest(secret).slice(0, 6)}`;

export const withoutTags = (text: string): string => text.replace(/REDACTED-[\da-f]{6}/g, REDACTED);

/** Removes what is a credential by its shape, or by the name that stands before it. */
export function redactText(text: string): string {
  if (!/[=:<]|[\w-]{16}|eyJ|B(?:earer|asic) /.test(text)) return text;
  return text
    .replace(PREFIXED_KEY, tagOf)
    .replace(/(?<![\w-])eyJ[\w-]{5,}(?:\.[\w-]*){2,4}/g, REDACTED)
    .replace(/\b(Bearer|Basic) (?![a-z]+\b)[\w.~+/=-]{8,}/g, `$1 ${REDACTED}`)
    .replace(
      /\b([\w-]{1,60})(\\?["']?\s?[:=]\s?\\?["']|=)([^\s"'\\&;<>,=]+=*)/g,
      (whole, name: string, sign: string) => (isSecretName(name) ? `${name}${sign}${REDACTED}` : whole),
    )
    .replace(/<([\w:-]{1,60})>[^<]+/g, (whole, name: string) => (isSecretName(name) ? `<${name}>${REDACTED}` : whole))
    .replace(/[\w-]{32,}/g, (word) => (looksRandom(word) ? tagOf(word) : word));
}

/** Changes nothing else of the text, so that an address with no secret stays equal to itself. */
function redactPairs(text: string): string {
  return text.replace(/(^|[?&#;])([^?&#;=/]+)=([^&#;]*)/g, (whole, before: string, name: string, value: string) => {
    // Some apps send the nonce as a parameter's name.
    if (looksRandom(name)) return `${before}${REDACTED}=${REDACTED}`;
    const plain = decoded(value);
    const secret =
      isSecretName(decoded(name)) ||
      (SECRET_PARAMETER.test(name) && !/^[a-z_]{0,15}$/i.test(plain)) ||
      redactText(plain) !== plain;
    return secret && value ? `${before}${name}=${REDACTED}` : whole;
  });
}

function redactPath(path: string): string {
  const redacted = path.split('/').map((part, at, parts) => {
    if (part.length < 16 || isRedacted(part)) return part;
    if (BEFORE_SECRET.test(parts[at - 1] ?? '') && /\d/.test(part)) return tagOf(part);
    // Other ids are those of records and commits, and tell one request from another.
    return isGeneratedId(part) ? part : redactText(part);
  });
  return redacted.join('/');
}

export function redactUrl(url: string): string {
  const bare = url.replace(/^(\w+:\/\/)[^/?#]*@/, '$1');
  const [, origin = '', path = '', rest = ''] = /^(\w+:\/\/[^/?#]*)?([^?#;]*)(.*)$/s.exec(bare) ?? [];
  return origin + redactPath(path) + redactPairs(rest).replace(/(?<=#!?)\/[^?]*/, redactPath);
}

function redactValue(value: unknown, depth: number): unknown {
  if (typeof value === 'string') return redactText(value);
  if (typeof value !== 'object' || value === null) return value;
  if (depth > KEPT_DEPTH) return REDACTED;
  if (!isRecord(value)) return (value as unknown[]).map((item) => redactValue(item, depth + 1));
  const namesSecret = [value.name, value.key].some((name) => typeof name === 'string' && isSecretName(name));
  return Object.fromEntries(
    Object.entries(value).map(([name, each]) => [
      name,
      isSecretName(name) || (namesSecret && name === 'value') ? REDACTED : redactValue(each, depth + 1),
    ]),
  );
}

function withoutSecrets(body: string): string {
  const json = tryJson(body);
  if (typeof json === 'object') return JSON.stringify(redactValue(json, 0));
  if (/^[^\s=]+=\S*$/.test(body)) return redactPairs(body);
  return redactText(
    body.replace(/\bname="([^"\r\n]*)"\r\n\r\n.*/g, (whole, name: string) =>
      isSecretName(name) ? `name="${name}"\r\n\r\n${REDACTED}` : whole,
    ),
  );
}

/** A JSON, form or text body without its credentials, cut to a length that evidence can keep. */
export function redactBody(body: string): string {
  const text = withoutSecrets(body);
  return text.length > KEPT_LENGTH ? `${text.slice(0, KEPT_LENGTH)}…` : text;
}
