import type { Label } from '../draft';
import { ACTIONS, CAPABILITY_HEADS, isDeed, isRoleName, PLAN_HEADS, ROLE_HEADS, shareOf } from '../words/label-words';

export interface Axes {
  columns: Label[];
  rows: Label[];
  /** The head of the column that names the rows. */
  corner: string;
}

const share = (labels: Label[], test: (name: string) => boolean): number => shareOf(labels, ({ name }) => test(name));

/** "Users" and "Billing" are as often things to manage as they are roles. */
const isOnlyARole = (name: string): boolean => isRoleName(name) && !/(s|billing|support)$/i.test(name);

/** Positive where the heads say that rows are roles. In "Role \ Action" the first word is about the rows. */
function leaningOfHeads({ corner, columns }: Axes): number {
  const [first = '', second = ''] = corner.split(/[/\\|／＼]/).map((part) => part.replace(/[↓→]/g, ''));
  const kindOf = (head = ''): number => Number(ROLE_HEADS.occursIn(head)) - Number(CAPABILITY_HEADS.occursIn(head));
  return Math.sign(kindOf(first) - kindOf(second) - kindOf(columns[0]?.section));
}

/** Positive where rows are roles, negative where columns are, and near zero where the labels do not tell. */
export function leaningOf(axes: Axes): number {
  const { rows, columns } = axes;
  // A bare verb can be a role, as Read and Write often are. "Delete a project" cannot.
  const deedWeight = (labels: Label[]): number =>
    share(labels, isDeed) * 0.4 + share(labels, (name) => isDeed(name) && !ACTIONS.is(name)) * 0.8;

  const roleWeight = (labels: Label[]): number => share(labels, isRoleName) * 0.6 + share(labels, isOnlyARole) * 0.5;
  return roleWeight(rows) - roleWeight(columns) + deedWeight(columns) - deedWeight(rows) + leaningOfHeads(axes) * 0.5;
}

/** Things down the side and View, Edit, Delete across the top: no axis holds roles. */
export function isForOneRole({ rows, columns, corner }: Axes): boolean {
  if (columns.length === 1)
    return /^(allowed|granted|permitted|access|can)\??$/i.test(columns[0]?.name ?? '') && share(rows, isRoleName) < 0.5;
  if (ROLE_HEADS.occursIn(corner) || share(columns, ACTIONS.is) < 0.75) return false;
  if (columns.some(({ name }) => isRoleName(name)) && columns.length < 5) return false;
  const holdsRoles = share(rows, isOnlyARole) >= 0.4 || share(rows, isRoleName) > 0.7;
  return !holdsRoles && share(rows, isDeed) < 0.5;
}

export const comparesPlans = ({ columns }: Axes): boolean =>
  share(columns, (name) => PLAN_HEADS.occursIn(name) && !isRoleName(name) && !isDeed(name)) >= 0.5;

export const namesRoles = (axes: Axes, roles: Label[]): boolean =>
  share(roles, isRoleName) > 0 ||
  ROLE_HEADS.occursIn(axes.corner) ||
  ROLE_HEADS.occursIn(axes.columns[0]?.section ?? '');
