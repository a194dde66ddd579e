import { isFinding, type Verdict } from '@/shared/verdict/types';
import type { Report } from './schema';

/** Worst first. */
export const GRID_STATES = ['disagrees', 'needs-review', 'agrees', 'unverified'] as const;
export type GridState = (typeof GRID_STATES)[number];

export const GRID_MARKS: Record<GridState, { mark: string; label: string }> = {
  disagrees: { mark: '✕', label: 'Disagrees' },
  'needs-review': { mark: '?', label: 'Needs review' },
  agrees: { mark: '✓', label: 'Agrees' },
  unverified: { mark: '–', label: 'Unverified' },
};

export interface GridRow {
  capability: string;
  /** One for each of the report's roles. */
  cells: GridState[];
}

export const stateOf = (verdict: Verdict): GridState => (isFinding(verdict) ? 'disagrees' : (verdict as GridState));

/** Role by capability. A cell shows the worst verdict among its controls. */
export function gridOf(report: Report): GridRow[] {
  const columns = new Map(report.roles.map(({ role }, at) => [role, at]));
  const rows = new Map<string, GridState[]>();
  for (const { capability, role, verdict } of report.controls) {
    const column = columns.get(role);
    if (capability === null || column === undefined) continue;
    const cells = rows.get(capability) ?? report.roles.map((): GridState => 'unverified');
    const state = stateOf(verdict);
    if (GRID_STATES.indexOf(state) < GRID_STATES.indexOf(cells[column] ?? 'unverified')) cells[column] = state;
    rows.set(capability, cells);
  }
  return [...rows]
    .map(([capability, cells]) => ({ capability, cells }))
    .sort((a, b) => a.capability.localeCompare(b.capability));
}
