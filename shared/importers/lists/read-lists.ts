import { endpointOf } from '@/shared/catalog/endpoints';
import { foldName } from '@/shared/catalog/names';
import { isBlank, linesOf, nameOf, type Cell } from '../cells/cell';
import type { Grid } from '../formats/blocks';
import { checkLimit } from '../limits';
import type { Meanings, Terms } from '../meanings';
import { actionOn, isIdentifier, permissionOf } from '../policy/names';
import { ANY, emptyPolicy, joinPolicies, type Policy } from '../policy/policy';
import { policyOfDescriptions, type DescribedRole } from '../prose/described-roles';
import { itemsOf, rolesByKey, statementsOf } from '../prose/statements';
import { sampleOf } from '../tables/header';
import { filledCells, type PlacedTable } from '../tables/split-tables';
import { isEveryRole } from '../words/grant-words';
import { isDeed, isVerb, shareOf } from '../words/label-words';
import { NO } from '../words/mark-words';
import { granteesOf, policyOfActions, type ActionRow } from './by-action';
import { listColumnsOf, type ListColumns } from './list-columns';
import { rowEffectReader, type RowEffect } from './row-effect';

/** A table with no marks for its cells. */
export interface List {
  /** A row says who may do one thing, pairs a role with permissions, or describes one role in words. */
  form: 'actions' | 'pairs' | 'descriptions';
  header: Cell[];
  columns: ListColumns;
  rows: Grid;
  /** The heading over it. */
  title?: string;
}

const SEARCHED_ROWS = 6;
const textAt = (row: Cell[], at: number | undefined): string => nameOf(row[at ?? -1]);
const isNothing = (text: string): boolean => !/[\p{L}\p{N}*]/u.test(text) || NO.is(text);

/** The permissions that a cell lists: a line each, or between commas. */
function entriesOf(cell: Cell | undefined): string[] {
  const lines = linesOf(cell).filter((line) => !isNothing(line));
  const areNames = (items: string[]): boolean => items.every((item) => isIdentifier(item) || !item.includes(' '));
  return lines.flatMap((line) => {
    if (line.includes(' ') && line.split(' ').every(isIdentifier)) return line.split(' ');
    const items = line.includes('|') ? line.split(/\s*\|\s*/) : itemsOf(line);
    return lines.length === 1 || areNames(items) ? items : line;
  });
}

function formOf(
  { role, capability, isMinimum, qualifiers, method, resource }: ListColumns,
  header: Cell[],
  rows: Grid,
): List['form'] | undefined {
  const distinct = (at: number): number => new Set(rows.map((row) => textAt(row, at))).size;
  const isRequests = method !== undefined || shareOf(rows, (row) => !!endpointOf(textAt(row, capability))) > 0.5;
  const hasEffects = qualifiers.some(({ meaning }) => meaning !== 'ignore' && meaning !== 'condition');
  if (isMinimum) return 'actions';
  const entries = rows.map((row) => entriesOf(row[capability]));
  const all = entries.flat();
  /** Its rows list several permissions, and share some. */
  const areAlike = new Set(all.map(foldName)).size < all.length && entries.some(({ length }) => length > 1);
  const lists =
    capability < role &&
    rows.some((row) =>
      granteesOf(linesOf(row[role]), false).some((each, at) => at || each.andAbove || each.role === ANY),
    );
  // A row for each role reads the same whichever column comes first.
  const isRowPerRole = areAlike && !lists && !isRequests && distinct(role) === rows.length;
  if (capability < role && !isRowPerRole) {
    const says = /s\b|allow|requir|need|who/i.test(textAt(header, role));
    const names = rows.map((row) => textAt(row, capability));
    const areCode = names.every((name) => name === ANY || isIdentifier(name));
    // A wildcard is granted to a role, and has no lowest role.
    if (areCode && !lists && names.some((name) => name.includes(ANY))) return 'pairs';
    return isRequests || says || lists || areCode || hasEffects || distinct(capability) < rows.length
      ? 'actions'
      : undefined;
  }
  if (isRequests || resource !== undefined || hasEffects || distinct(role) < rows.length) return 'pairs';
  if (all.every((entry) => isIdentifier(entry) || permissionOf(entry) === ANY || isVerb(entry)))
    return all.length ? 'pairs' : undefined;
  // One sentence for each role describes it, and lists nothing.
  const areLists = shareOf(rows, (row) => linesOf(row[capability]).length > 1) >= 0.5;
  const areDeeds =
    entries.some(({ length }) => length > 1) &&
    shareOf(all, (entry) => isDeed(entry) && entry.split(' ').length <= 5) > 0.6;
  return areLists || areAlike || areDeeds ? 'descriptions' : undefined;
}

export function listOf({ rows: grid, caption, headings }: PlacedTable): List | undefined {
  for (const [at, header] of grid.slice(0, SEARCHED_ROWS).entries()) {
    if (header.length > 50) break;
    const body = grid.slice(at + 1);
    const columns = listColumnsOf(header, sampleOf(body));
    if (!columns) continue;
    const { role, capability } = columns;
    const isHeader = (row: Cell[]): boolean =>
      [role, capability].every((each) => textAt(row, each) === textAt(header, each));
    const isBanner = (row: Cell[]): boolean => row[Math.max(role, capability)]?.mergedWith === 'left';
    const isTotal = (row: Cell[]): boolean => /^(grand )?totals?:?$/i.test(textAt(row, 0));
    // A lone cell is a title or a remark, unless rows with marks follow in its column.
    const last = body.findLastIndex((row) => filledCells(row).length > 1);
    const rows = body.filter(
      (row, down) =>
        filledCells(row).length &&
        (down <= last || (down === last + 1 && textAt(row, 0).split(' ').length <= 2 && !row[0]?.isNote)) &&
        !isHeader(row) &&
        !isBanner(row) &&
        !isTotal(row),
    );
    const form = rows.length ? formOf(columns, header, rows) : undefined;
    return form && { form, header, columns, rows, title: caption ?? headings.at(-1) };
  }
  return undefined;
}

/** A sheet that was tidied by hand names a role or a resource only in the first of its rows. */
function carried(at: number | undefined): (row: Cell[]) => Cell | undefined {
  let last: Cell | undefined;
  return (row) => (last = isBlank(row[at ?? -1]) ? last : row[at ?? -1]);
}

function namesIn(
  row: Cell[],
  { capability, method }: ListColumns,
  resource: Cell | undefined,
  splits: boolean,
): string[] {
  const written = textAt(row, capability);
  const listed = entriesOf(row[capability]);
  const areNames = listed.every((each) => isIdentifier(each) || isVerb(each) || !!endpointOf(each));
  const names = listed.length && (splits || areNames) ? listed : isNothing(written) && written !== '/' ? [] : [written];
  const methods = textAt(row, method)
    .split(/\s*[,/|]\s*/)
    .filter(Boolean);
  if (methods.length) return names.flatMap((path) => methods.map((each) => `${each.toUpperCase()} ${path}`));
  return names.map((name) => (resource ? actionOn(nameOf(resource), name) : permissionOf(name)));
}

type EffectOf = (row: Cell[], place: string) => RowEffect;

/** Under a heading such as "Orders (/api/orders)", the paths of a table can start where the heading's ends. */
function withBasePath(rows: ActionRow[], title = ''): ActionRow[] {
  const base = /(?:^|[\s(])(\/[^\s)*]*[^\s)*/])/.exec(title)?.[1];
  if (!base || rows.some(({ capability }) => capability.includes(base))) return rows;
  return rows.map((row) => ({ ...row, capability: row.capability.replace(/(?<=^|^\S+ )(\/$|(?=\/))/, base) }));
}

function actionRows({ columns, rows, header, title }: List, effectOf: EffectOf): ActionRow[] {
  const [resourceOf, sectionOf] = [carried(columns.resource), carried(columns.section)];
  let band: string | undefined;
  const read = rows.flatMap((row) => {
    const grantees = granteesOf(linesOf(row[columns.role]), columns.isMinimum);
    const [resource, section] = [resourceOf(row), sectionOf(row)?.text];
    const label = filledCells(row).length === 1 ? filledCells(row)[0] : undefined;
    if (label && (label.stressed || !(isDeed(label.text) || isIdentifier(label.text) || label.text.includes('/')))) {
      band = label.text;
      return [];
    }
    return namesIn(row, columns, resource, false).map((capability) => ({
      ...effectOf(row, `the row of “${capability}”`),
      capability,
      section: section ?? band,
      grantees,
    }));
  });
  const isOneEach =
    read.every(({ grantees }) => grantees.length < 2) &&
    new Set(read.map(({ capability }) => capability)).size === read.length;
  const mayBeMinimum =
    isOneEach && !columns.isMinimum && !/s\b|allow|who/i.test(textAt(header, columns.role).replace(/access/i, ''));
  return withBasePath(
    read.map((row) => ({ ...row, mayBeMinimum })),
    title,
  );
}

function policyOfPairs({ columns, rows }: List, effectOf: EffectOf): Policy {
  const policy = emptyPolicy();
  const [roleOf, resourceOf] = [carried(columns.role), carried(columns.resource)];
  const splits = new Set(rows.map((row) => row[columns.role])).size === rows.length;
  const named = new Map<Cell | undefined, string[]>();
  // A row that lists both roles and permissions stands for every pair of them.
  const count = (cell: Cell | undefined): number => (cell?.whole ?? cell?.text ?? '').split(/[,;|、，\n]/).length;
  checkLimit(
    'cells',
    rows.reduce((pairs, row) => pairs + count(row[columns.role]) * count(row[columns.capability]), 0),
  );
  for (const row of rows) {
    const [cell, resource] = [roleOf(row), resourceOf(row)];
    const names = namesIn(row, columns, resource, splits);
    const hasNone = resource && !names.length && !isBlank(row[columns.capability]);
    const isNew = !named.has(cell);
    if (isNew)
      named.set(
        cell,
        nameOf(cell)
          .split(/\s*[,;、，]\s*/)
          .filter(Boolean)
          .map((role) => (isEveryRole(role) ? ANY : role)),
      );
    const roles = named.get(cell) ?? [];
    const inherits = entriesOf(row[columns.inherits ?? -1]);
    // Among pairs, a lone cell is a title.
    if (!names.length && !inherits.length && !splits && !hasNone) continue;
    if (isNew || inherits.length) for (const name of roles) if (name !== ANY) policy.roles.push({ name, inherits });
    const said = effectOf(row, `the row of ${cell?.text} and “${names[0]}”`);
    const denied = hasNone ? [actionOn(nameOf(resource), ANY)] : entriesOf(row[columns.denied ?? -1]);
    checkLimit('cells', policy.rules.length + roles.length * (names.length + denied.length));
    for (const role of roles) {
      for (const capability of names) policy.rules.push({ role, capability, ...said });
      for (const capability of denied) policy.rules.push({ role, capability, effect: 'deny' });
    }
  }
  return policy;
}

function describedIn({ columns, rows }: List, roles: ReadonlyMap<string, string>): DescribedRole[] {
  const isListed = shareOf(rows, (row) => linesOf(row[columns.capability]).length > 1) >= 0.5;
  return rows.map((row, at) => {
    const cast = { roles, previous: textAt(rows[at - 1] ?? [], columns.role) || undefined };
    const read = (cell: Cell | undefined, mode: 'allow' | 'deny'): DescribedRole['statements'] => {
      const [only = '', ...others] = linesOf(cell);
      const whole = others.length ? [] : statementsOf(only, mode, cast);
      if (whole.some((each) => 'inherits' in each || each.capability === ANY)) return whole;
      const isRemark = isListed && !others.length && mode === 'allow' && !isDeed(only);
      return isRemark ? [] : entriesOf(cell).flatMap((entry) => statementsOf(entry, mode, cast));
    };
    const parents = entriesOf(row[columns.inherits ?? -1]).map((inherits) => ({ inherits }));
    const statements = [
      ...parents,
      ...read(row[columns.capability], 'allow'),
      ...read(row[columns.denied ?? -1], 'deny'),
    ];
    return { name: textAt(row, columns.role), statements };
  });
}

/** Tables that describe different sets of roles say nothing of one set's abilities for the other. */
function policyOfDescribing(lists: List[]): Policy {
  const names = lists.flatMap(({ rows, columns }) => rows.map((row) => textAt(row, columns.role)));
  checkLimit('roles', new Set(names).size);
  const roles = rolesByKey(names);
  const parts = lists.map((list) => policyOfDescriptions(describedIn(list, roles).filter(({ name }) => name)));
  const policy = joinPolicies(parts);
  for (const part of parts.length > 1 ? parts : []) {
    const absent = new Set(names.filter((name) => name && !part.roles.some((role) => role.name === name)));
    const capabilities = new Set(part.rules.map(({ capability }) => capability));
    checkLimit('grants', policy.rules.length + absent.size * capabilities.size);
    for (const role of absent) {
      const own = new Set(
        parts.flatMap(({ rules }) => rules.filter((rule) => rule.role === role).map(({ capability }) => capability)),
      );
      for (const capability of capabilities) {
        if (capability !== ANY && !own.has(capability))
          policy.rules.push({
            role,
            capability,
            effect: 'unknown',
            note: 'No table has this role and this ability together.',
          });
      }
    }
  }
  return policy;
}

/** The lists of a document as one policy. `lines` are its other text. */
export function policyOfLists(lists: List[], lines: string[], meanings: Meanings): { policy: Policy; terms: Terms } {
  const found = { terms: { columns: new Map(), marks: new Map() } as Terms, notices: [] as string[] };
  const of = (form: List['form']): List[] => lists.filter((list) => list.form === form);
  const effectsOf = ({ columns, rows }: List): EffectOf => rowEffectReader(columns.qualifiers, rows, meanings, found);
  const actions = of('actions').flatMap((list, _, { length }) =>
    actionRows(list, effectsOf(list)).map((row) => ({
      ...row,
      section: row.section ?? (length > 1 ? list.title : undefined),
    })),
  );
  const pairs = of('pairs').map((list) => policyOfPairs(list, effectsOf(list)));
  // Words about a role sum up what the exact lists say.
  const described = actions.length || pairs.length ? [] : of('descriptions');
  const policy = joinPolicies([...pairs, policyOfActions(actions, lines), policyOfDescribing(described)]);
  for (const { rows, columns } of lists) {
    for (const row of rows.filter((each) => each[columns.capability]?.isCut)) {
      policy.roles.push({ name: textAt(row, columns.role), incomplete: true });
      found.notices.push(
        `The list of ${textAt(row, columns.role)} is too long to read whole, so its other cells are unknown.`,
      );
    }
  }
  return { policy: { ...policy, notices: [...found.notices, ...policy.notices] }, terms: found.terms };
}
