import { sharingCells } from '../cells/cell';
import type { DraftTable } from '../draft';
import { markdownCell } from '../formats/markdown-cell';
import { ROLE_HEADS } from '../words/label-words';
import { fold } from '../words/word-list';
import { footnotesOf, isLegend, legendOf } from './notes';
import { layoutOf, readTable } from './read-table';
import type { PlacedTable } from './split-tables';
import { rolesOfTables } from './titles';

const rolesOf = ({ rolesIn, rows, columns }: DraftTable): string[] =>
  (rolesIn === 'rows' ? rows : columns).map(({ name }) => fold(name));

/** The tables of marks in a document. Those that seem to compare something else are offered, but not included. */
export function draftTables(tables: PlacedTable[], fileTitle: string): DraftTable[] {
  const layouts = tables.flatMap((table) => (isLegend(table) ? [] : (layoutOf(table) ?? [])));
  const matrices = new Set(layouts.map(({ table }) => table));
  const lines = [
    ...(tables[0]?.before ?? []),
    ...tables.flatMap(({ after }) => after),
    ...layouts.flatMap(({ body }) => body.lines),
  ];
  const kinds = layouts.map(({ census }) => new Set([...census.keys()].map(({ mark }) => mark.kind)));
  const usesXForYes = (each: Set<string>): boolean =>
    each.has('x') && !each.has('yes') && (each.has('blank') || each.has('no'));
  const around = {
    legend: legendOf(
      lines,
      tables.filter((table) => !matrices.has(table)),
    ),
    footnotes: footnotesOf(lines.filter((line) => /^(\[\^|<sup|\\?[*†‡§])/.test(line))),
    hasYesElsewhere: kinds.some((each) => each.has('yes')) && !kinds.some(usesXForYes),
    noteCell: sharingCells(markdownCell),
  };
  const read = layouts.map((layout) => ({ ...readTable(layout, around), table: layout.table }));

  const forOneRole = read.filter(({ draft }) => draft.rolesIn === 'title');
  const titledRoles = rolesOfTables(forOneRole.map(({ table }) => table));
  for (const [at, each] of forOneRole.entries()) {
    each.draft.role = titledRoles[at] ?? fileTitle;
    if (titledRoles[at]) continue;
    each.likeness = 1;
    each.draft.notices.push(
      `It shows what one role may do, but not which. The role is called “${fileTitle}”, after the file.`,
    );
  }

  const sure = read.filter(({ likeness }) => likeness === 2);
  const knownRoles = new Set(sure.flatMap(({ draft }) => (draft.rolesIn === 'title' ? [] : rolesOf(draft))));
  for (const { draft, likeness, table } of read) {
    const isVouchedFor = (): boolean =>
      rolesOf(draft).some((role) => knownRoles.has(role)) || (table.hasOwnHeading && ROLE_HEADS.occursIn(draft.title));
    draft.included = likeness === 2 || (likeness === 1 && (!sure.length || isVouchedFor()));
  }
  return read.map(({ draft }) => draft);
}
