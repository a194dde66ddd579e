import type { Request, RequestHandler } from 'express';

export type Fields = Record<string, string | number | boolean>;
export type Row = Fields & { id: number };

export interface Records {
  rows: Row[];
  add: (fields: Fields) => Row;
  /** The row that the route's `:id` names. */
  find: (request: Request) => Row | undefined;
  /** Answers with the row after `change` has run on it, or with 404. */
  change: (change: (row: Row, request: Request) => unknown) => RequestHandler;
  list: RequestHandler;
  create: (defaults?: (request: Request) => Fields) => RequestHandler;
  update: RequestHandler;
  remove: RequestHandler;
}

/** The plain values of an object that came from outside. */
export function plainFields(value: unknown): Fields {
  const entries = typeof value === 'object' && value ? Object.entries(value) : [];
  return Object.fromEntries(
    entries.filter(([name, field]) => name !== 'id' && ['string', 'number', 'boolean'].includes(typeof field)),
  ) as Fields;
}

export const bodyOf = (request: Request): Fields => plainFields(request.body);

/** An in-memory table, with the handlers of a plain JSON API over it. */
export function createRecords(seed: Fields[]): Records {
  const rows: Row[] = seed.map((fields, at) => ({ ...fields, id: at + 1 }));
  let lastId = rows.length;

  const add = (fields: Fields): Row => {
    const row = { ...fields, id: ++lastId };
    rows.push(row);
    return row;
  };
  const find: Records['find'] = (request) => rows.find((row) => row.id === Number(request.params.id));
  const change: Records['change'] = (apply) => (request, response) => {
    const row = find(request);
    if (!row) return void response.status(404).json({ message: 'There is no such record.' });
    apply(row, request);
    response.json(row);
  };

  return {
    rows,
    add,
    find,
    change,
    list: (_request, response) => void response.json(rows),
    create: (defaults) => (request, response) =>
      void response.status(201).json(add({ ...bodyOf(request), ...defaults?.(request) })),
    update: change((row, request) => Object.assign(row, bodyOf(request))),
    remove: change((row) => rows.splice(rows.indexOf(row), 1)),
  };
}
