import { isWithheld } from './gated';
import type { Report, ReportControl } from './schema';
import { controlName, plural } from './wording';

const MOST_NAMED = 8;

function firstOf(items: readonly string[]): string {
  const rest = items.length - MOST_NAMED;
  return [...items.slice(0, MOST_NAMED), ...(rest > 0 ? [`and ${rest} more`] : [])].join('; ');
}

/** A control that some role lacks is likeliest to hide a finding, and an action is likelier than a link. */
const interest = (control: ReportControl): number =>
  Number(isWithheld(control)) * 2 + Number(control.controlRole !== 'link');

/** Names the controls that the catalog would decide if their suggested binding were accepted. */
export function suggestionNotes({ controls }: Report): string[] {
  const lines = controls
    .filter(({ capability, suggested }) => !capability && suggested?.length)
    .sort((a, b) => interest(b) - interest(a))
    .map((control) => `"${controlName(control)}" may need "${control.suggested?.[0]}"`);
  if (!lines.length) return [];
  return [`Not compared with the catalog until a profile binds them: ${firstOf([...new Set(lines)])}.`];
}

export function unseenNotes({ unseenCapabilities: unseen }: Report): string[] {
  if (!unseen.length) return [];
  const names = firstOf(unseen.map((name) => `"${name}"`));
  return [`No bound control was seen for ${plural(unseen.length, 'capability', 'capabilities')}: ${names}.`];
}

/** The report's own notes, then what it could not check. */
export const allNotes = (report: Report): string[] => [
  ...report.notes,
  ...suggestionNotes(report),
  ...unseenNotes(report),
];
