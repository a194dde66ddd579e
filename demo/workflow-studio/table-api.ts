import type { Request, Response } from 'express';
import type { Fields } from '../kit/records';

export const failure = (message: string, detail: string): object => ({ error: { message, detail }, status: 'failure' });

const WRITES = new Map([
  ['POST', 'Insert'],
  ['PATCH', 'Update'],
  ['DELETE', 'Delete'],
]);

export function aclFailure({ method }: Request): object {
  const write = WRITES.get(method);
  if (write) return failure('Operation Failed', `ACL Exception ${write} Failed due to security constraints`);
  return failure('User Not Authorized', 'Failed API level ACL Validation');
}

/** Understands `field=value` and `fieldLIKEvalue`, joined by `^` and `^OR`. */
function matchesQuery(row: Fields, query: string): boolean {
  const holds = (term: string): boolean => {
    const [, field = '', operator, value = ''] = /^([a-z_.]+)(=|LIKE)(.*)$/.exec(term) ?? [];
    const actual = String(row[field] ?? '').toLowerCase();
    return operator === '=' ? actual === value.toLowerCase() : actual.includes(value.toLowerCase());
  };
  return query.split(/\^(?!OR)/).every((group) => group.split('^OR').some(holds));
}

export function sendRows(request: Request, response: Response, rows: Fields[]): void {
  const option = (name: string): string => String(request.query[`sysparm_${name}`] ?? '');
  const found = rows.filter((row) => matchesQuery(row, option('query')));
  const offset = Number(option('offset')) || 0;
  const fields = option('fields') ? option('fields').split(',') : undefined;
  const result = found
    .slice(offset, offset + (Number(option('limit')) || found.length))
    .map((row) => Object.fromEntries(Object.entries(row).filter(([name]) => fields?.includes(name) ?? true)));
  response.set('X-Total-Count', String(found.length)).json({ result });
}
