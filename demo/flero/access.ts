import type { Row } from '../kit/records';

export const WORKSPACE_ROLES = ['Viewer', 'Editor', 'Admin', 'Owner'] as const;

export interface Member {
  name: string;
  /** In the workspace. Empty for someone with no access to it. */
  role: string;
  billing: boolean;
}

export const atLeast = ({ role }: Member, lowest: (typeof WORKSPACE_ROLES)[number]): boolean =>
  WORKSPACE_ROLES.findIndex((name) => name === role) >= WORKSPACE_ROLES.indexOf(lowest);

const isShared = (member: Member, workflow: Row | undefined, ...levels: string[]): boolean =>
  workflow?.sharedWith === member.name && levels.includes(String(workflow.sharedAs));

export const mayRun = (member: Member, workflow?: Row): boolean =>
  atLeast(member, workflow?.viewersCanRun ? 'Viewer' : 'Editor') || isShared(member, workflow, 'Run', 'Edit');

export const mayEdit = (member: Member, workflow?: Row): boolean =>
  atLeast(member, 'Editor') || isShared(member, workflow, 'Edit');

export const mayDelete = (member: Member, workflow?: Row): boolean =>
  atLeast(member, workflow?.owner === member.name ? 'Editor' : 'Admin');

export const isLastOwner = (row: Row | undefined, members: Row[]): boolean =>
  row?.role === 'Owner' && members.filter(({ role }) => role === 'Owner').length === 1;
