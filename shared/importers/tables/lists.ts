import { isBlank, isSureMark, type Cell } from '../cells/cell';
import type { Grants } from '../exports/grants';
import { checkLimit } from '../limits';
import { CAPABILITY_HEADS, isRoleName, REMARK_HEADS, ROLE_HEADS, shareOf } from '../words/label-words';
import type { PlacedTable } from './split-tables';

function itemsOf(cell: Cell | undefined): string[] {
  const text = cell?.text ?? '';
  return /^$|[,;、，]/.test(text) ? text.split(/\s*[,;、，]\s*/).filter(Boolean) : [text];
}

const isIdentifier = (text: string): boolean => /^[\w*-]+([:._/][\w*-]+)+$/.test(text);
const isRolesHead = (head: string): boolean =>
  ROLE_HEADS.is(head.replace(/^(allowed|required|granted to)[\s_]+|[\s_]+allowed$/i, ''));

/** A table with no marks that pairs roles with permissions: one pair a row, or a list in each row. */
export function grantsOfList({ rows: [header = [], ...rest] }: PlacedTable): Grants | undefined {
  const roleAt = header.findIndex(({ text }) => isRolesHead(text));
  const capabilityAt = header.findIndex(({ text }) => CAPABILITY_HEADS.is(text));
  if (roleAt < 0 || capabilityAt < 0) return undefined;
  const rows = rest.filter((row) => !isBlank(row[roleAt]) && !isBlank(row[capabilityAt]));
  const others = header.flatMap((_, at) => (at === roleAt || at === capabilityAt ? [] : at));
  const isEffect = (at: number): boolean =>
    !REMARK_HEADS.is(header[at]?.text ?? '') && shareOf(rows, (row) => isSureMark(row[at])) > 0.3;
  const [effectAt, ...moreMarks] = others.filter(isEffect);
  const hasEffect =
    effectAt !== undefined &&
    /^(allow(ed)?|granted|effect|access|value|permitted|has.*)$/i.test(header[effectAt]?.text ?? '');
  if (moreMarks.length || (effectAt !== undefined && !hasEffect)) return undefined;
  const roles = new Set(rows.map((row) => row[roleAt]?.text));
  const listsIdentifiers = shareOf(rows, (row) => itemsOf(row[capabilityAt]).every(isIdentifier)) === 1;
  const listsRoles =
    capabilityAt < roleAt &&
    shareOf(rows, (row) => itemsOf(row[roleAt]).every(isRoleName)) > 0.8 &&
    rows.some((row) => itemsOf(row[roleAt]).length > 1);
  // Where each role has one row of prose, or each permission names only the least role, a missing pair is not a no.
  const isPairs =
    roleAt < capabilityAt
      ? roles.size < rows.length
      : new Set(rows.map((row) => row[capabilityAt]?.text)).size < rows.length;
  if (!rows.length || !(isPairs || listsRoles || hasEffect || (listsIdentifiers && roleAt < capabilityAt)))
    return undefined;
  const resourceAt = others.find((at) => /^(resource|object|entity|module)$/i.test(header[at]?.text ?? ''));
  const namesOf = (row: Cell[]): string[] =>
    listsIdentifiers ? itemsOf(row[capabilityAt]) : [row[capabilityAt]?.text ?? ''];
  // A row that lists both roles and permissions stands for every pair of them.
  checkLimit(
    'cells',
    rows.reduce((pairs, row) => pairs + itemsOf(row[roleAt]).length * namesOf(row).length, 0),
  );
  return rows.flatMap((row) => {
    const kind = effectAt === undefined ? 'yes' : row[effectAt]?.mark.words ? 'text' : row[effectAt]?.mark.kind;
    const effect = kind === 'yes' ? 'allow' : kind === 'no' ? 'deny' : 'unknown';
    const names = namesOf(row);
    const prefix = row[resourceAt ?? -1]?.text;
    return itemsOf(row[roleAt]).flatMap((role) =>
      names.map(
        (name) =>
          ({
            role,
            capability: prefix ? `${prefix}.${name}` : name,
            effect: name.includes('*') ? ('unknown' as const) : effect,
          }) as const,
      ),
    );
  });
}
