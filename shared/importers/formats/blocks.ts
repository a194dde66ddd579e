import type { Cell } from '../cells/cell';

export type Grid = Cell[][];

/** Every format is read into these, so that tables are understood in one place. */
export type Block =
  | { kind: 'heading'; level: number; text: string }
  | { kind: 'text'; text: string }
  | { kind: 'table'; rows: Grid; caption?: string };
