import { saysSignOut } from '../language/access-words';
import { actsAtOnce, isAlsoThing, verbFirst } from '../language/effect-words';
import { mayBeId } from '../page/address';
import { decoded } from '../util/decoded';

/** The parameters in which an endpoint that serves many actions takes the one that is meant. */
export const ACTION_PARAMETER = /^(?:_?action|act|do|op|operation|cmd|command|method|task|intent)$/i;
const NONCE = /nonce|[cx]srf|sesskey|authenticity.?token/i;

/** The first word of each action that an address names in a parameter. */
export const actionWordsIn = (parameters: Iterable<[string, string]>): string[] =>
  [...parameters].flatMap(([name, value]) => (ACTION_PARAMETER.test(name) ? verbFirst(value).slice(0, 1) : []));

/** `/orders/7/trash`, `/delete/7`, `/delete.php?id=7` and `?action=activate` act, though they are asked for by GET. */
export function addressActs(url: string): boolean {
  const { pathname = '', searchParams = new URLSearchParams() } = URL.parse(url) ?? {};
  const parameters = [...searchParams];
  if (actionWordsIn(parameters).some(actsAtOnce)) return true;
  const segments = pathname
    .replace(/\.(?:php|aspx?|do|jsp)$/, '')
    .split('/')
    .filter(Boolean)
    .map(decoded);
  return segments.some((segment, at) => {
    const [verb, ...rest] = verbFirst(segment);
    if (at < segments.length - 2 || /[.\d]/.test(segment) || !actsAtOnce(verb)) return false;
    const [before = '', after] = [segments[at - 1], segments[at + 1]];
    if (isAlsoThing(verb)) return mayBeId(before) && after === undefined && !rest.length;
    return after === undefined ? at > 0 || parameters.length > 0 : mayBeId(after);
  });
}

/** A link needs a nonce only if it changes something. Scripts send one with their reads too. */
export const hasNonce = (url: string): boolean =>
  [...(URL.parse(url)?.searchParams.keys() ?? [])].some((name) => NONCE.test(name));

/** The commonest acting addresses, as the short regular expressions that the browser's rules accept. */
export const ACTING_PATTERNS = [
  '[?&](action|do|op)=(delete|remove|trash)',
  '[?&]action=(de)?activate',
  '/(delete|remove|destroy)(/[0-9]+)?/?(\\?|$)',
  '/[0-9]+/(trash|archive|approve)/?(\\?|$)',
];

/** Whether a request's path, parameters or operation speak of signing out. */
export const signsOut = ({ url, operation = '' }: { url: string; operation?: string }): boolean =>
  [url.replace(/^\w+:\/\/[^/]*/, ''), operation].some(saysSignOut);
