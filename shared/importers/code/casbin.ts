import { foldName, pushTo } from '@/shared/catalog/names';
import { delimitedRows } from '../formats/delimited';
import { checkLimit, Unreadable } from '../limits';
import { actionOn, isMethod, permissionOf } from '../policy/names';
import { ANY, emptyPolicy, type Policy } from '../policy/policy';
import { isDeed, isRoleName, shareOf } from '../words/label-words';

interface Line {
  number: number;
  type: string;
  values: string[];
}

const POLICY_LINE = /^[ \t]*"?[pg]\d?"?[ \t]*[,;\t|]/i;
const TYPE_LAST = /,\s*[pg]\s*$/;
const isEffect = (text = ''): boolean => /^(allow|deny)$/i.test(text);
const isOpen = (text: string): boolean => /^[*/.]*$/.test(text);

/** `(GET)|(POST)` and `.*`, as the usual matchers take them. */
const alternativesOf = (written: string): string[] =>
  written
    .replace(/^\^|\$$/g, '')
    .replace(/(?<=^|\/)\.[*+]/g, ANY)
    .split('|')
    .map((part) => part.replace(/^[(\s]+|[)\s]+$/g, ''));

function linesOf(text: string): Line[] {
  const kept = text.split('\n').map((line) => (POLICY_LINE.test(line) ? line : ''));
  return delimitedRows(kept.join('\n')).flatMap(([type, ...values], at) => {
    const filled = values.slice(0, values.findLastIndex(Boolean) + 1);
    return type ? { number: at + 1, type: type.toLowerCase(), values: filled } : [];
  });
}

/** With four values, a line is either subject, domain, object, action or subject, resource, action, object. */
function hasDomains(rules: Line[], links: Line[]): boolean {
  const long = rules.filter(({ values }) => values.length - Number(isEffect(values.at(-1))) > 3);
  const deeds = (at: number): number =>
    shareOf(long, ({ values }) => alternativesOf(values[at] ?? '').some((each) => isMethod(each) || isDeed(each)));
  if (!long.length || links.some(({ values }) => values.length > 2)) return long.length > 0;
  if (deeds(2) !== deeds(3)) return deeds(3) > deeds(2);
  if (long.every(({ values }) => isOpen(values[3] ?? ''))) return false;
  throw new Unreadable(`line ${long[0]?.number} has four values, and nothing shows which of them is the action`);
}

function refuseUnread({ number, type, values }: Line): void {
  if (type !== 'p' && type !== 'g')
    throw new Unreadable(`line ${number} is a “${type}” line, whose meaning only the model file gives`);
  if (values.length < 2 || values.includes('')) throw new Unreadable(`line ${number} lacks a value`);
  if (type === 'p' && values.slice(2, -1).some(isEffect))
    throw new Unreadable(`line ${number} has a value after its effect, whose meaning only the model file gives`);
  if (type === 'p' && /^\d+$/.test(values[0] ?? '') && values.length > 4 && isEffect(values.at(-1))) {
    throw new Unreadable(`line ${number} starts with a priority, and policies with priorities are not read`);
  }
}

/** A Casbin policy, read as the usual models read it: a star matches anything, and a denial overrides. */
export function policyOfCasbin(text: string): Policy | undefined {
  const start = text
    .slice(0, 100_000)
    .split('\n')
    .filter((line) => /^[^#]*[\p{L}\p{N}]/u.test(line));
  if (shareOf(start, (line) => TYPE_LAST.test(line)) > 0.8)
    throw new Unreadable('its lines end in “p” or “g”. In a Casbin policy that column comes first');
  if (shareOf(start, (line) => POLICY_LINE.test(line)) <= 0.5) return undefined;
  const lines = linesOf(text);
  lines.forEach(refuseUnread);
  const [rules = [], links = []] = ['p', 'g'].map((wanted) => lines.filter(({ type }) => type === wanted));
  if (!rules.length) throw new Unreadable('it has no “p” line, and so grants nothing');
  const withDomains = hasDomains(rules, links);
  const hasEffects = rules.some(({ values }) => values.length > 2 && isEffect(values.at(-1)));
  const policy = emptyPolicy();
  for (const { values, number } of rules) {
    const said = values.length > 2 && isEffect(values.at(-1)) ? values.at(-1)?.toLowerCase() : undefined;
    const [role = '', ...rest] = said ? values.slice(0, -1) : values;
    const domain = withDomains && rest.length > 2 ? rest.splice(0, 1) : [];
    const [object = '', action, ...more] = rest;
    const limits = [...domain, ...more].filter((each) => !isOpen(each));
    const condition = limits.length ? `only for ${limits.join(', ')}` : undefined;
    // Where other lines end in their effect, a further value here is an effect that is misspelt.
    const isUnread = hasEffects && !said && more.length > 0 && !isOpen(more.at(-1) ?? '');
    if (isUnread) policy.notices.push(`Line ${number} ends in neither allow nor deny, so its cell is unknown.`);
    const effect = isUnread ? 'unknown' : said === 'deny' ? 'deny' : 'allow';
    const thing = object.replace(/(?<=^|\/)\.\*/g, ANY);
    for (const capability of action
      ? alternativesOf(action).map((each) => actionOn(thing, each))
      : [permissionOf(thing)]) {
      checkLimit('grants', policy.rules.push({ role, capability, effect, condition, overrides: effect === 'deny' }));
    }
  }
  const roles = new Set([...rules.map(({ values }) => values[0] ?? ''), ...links.map(({ values }) => values[1] ?? '')]);
  roles.delete(ANY);
  checkLimit('roles', roles.size);
  const folded = new Set([...roles].map(foldName));
  const parents = new Map<string, string[]>([...roles].map((name) => [name, []]));
  let members = 0;
  for (const {
    values: [name = '', parent = '', domain = ''],
    number,
  } of links) {
    // The other "g" lines give roles to users, who are no part of a catalog.
    if (!folded.has(foldName(name)) && !/^role[:_]/i.test(name) && !isRoleName(name)) members++;
    else if (isOpen(domain)) pushTo(parents, name, parent);
    else {
      policy.roles.push({ name, incomplete: true });
      policy.notices.push(
        `Line ${number} gives ${parent} to ${name} only in ${domain}, so its other cells are unknown.`,
      );
    }
  }
  policy.roles = [...[...parents].map(([name, inherits]) => ({ name, inherits })), ...policy.roles];
  if (members) policy.notices.push(`Lines that give a role to a user are left out: ${members}.`);
  return policy;
}
