import { VERDICT_WORDS } from '@/shared/verdict/words';
import { accessLabel, accessLine, accessMapOf, type AccessCell } from '../access-map';
import { markup, trusted, type Markup } from '../escape';
import { findingsLine } from '../findings-line';
import { suggestionNotes } from '../gaps';
import { gatedCoverage, gatedLine } from '../gated';
import { GRID_MARKS, gridOf, stateOf, type GridState } from '../grid';
import { groupFindings } from '../same-fault';
import type { Report, ReportControl } from '../schema';
import { controlName, coverageLine, plural, tagsOf } from '../wording';
import { fact, findingArticle, items, tag } from './html-finding';
import { REPORT_STYLE } from './html-style';

type Cell = Markup | string | number;

/** A wide table scrolls by itself, so it has to be reachable by keyboard. */
function table(label: string, header: string[], rows: Cell[][]): Markup {
  const line = ([first, ...rest]: Cell[]): Markup =>
    markup`<tr><th scope="row">${first}</th>${rest.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`;
  return markup`<div class="scroll" role="group" aria-label="${label}" tabindex="0"><table>
<thead><tr>${header.map((name) => markup`<th scope="col">${name}</th>`)}</tr></thead>
<tbody>${rows.map(line)}</tbody></table></div>`;
}

function state(kind: GridState, label: string = GRID_MARKS[kind].label): Markup {
  return markup`<span class="state ${kind}"><span aria-hidden="true">${GRID_MARKS[kind].mark}</span> ${label}</span>`;
}

function coverageSection(report: Report): Markup {
  const { coverage, roles, findings, unseenCapabilities: unseen } = report;
  const notes = [...report.notes, ...suggestionNotes(report)];
  const groups = groupFindings(findings);
  const causesOf = (role: string): number => groups.filter(({ finding }) => finding.role === role).length;
  const unseenList = markup`<details><summary>Capabilities for which no control was seen (${unseen.length})</summary>
<p>${unseen.join('; ')}</p></details>`;
  const tile = (term: string, count: number, ofAll = true): Markup =>
    markup`<div><dt>${term}</dt><dd><b>${count}</b>${ofAll && ` of ${coverage.controls}`}</dd></div>`;
  return markup`<h2>Coverage</h2>
<p>The report covers ${plural(coverage.controls, 'control')}, counted once for each role. It says nothing of what was not checked.</p>
<p>${gatedLine(gatedCoverage(report.controls))}</p>
<dl class="tiles">${[
    tile('Checked against page', coverage.page),
    tile('Checked against backend', coverage.backend),
    tile('Decided by the catalog', coverage.catalog),
    tile('Findings', groups.length, false),
  ]}</dl>
${table(
  'Coverage by role',
  ['Role', 'Controls', 'Against page', 'Against backend', 'Decided by the catalog', 'Findings'],
  roles.map(({ role, coverage: own }) => [role, own.controls, own.page, own.backend, own.catalog, causesOf(role)]),
)}
${notes.length > 0 && markup`<ul>${items(notes)}</ul>`}
${unseen.length > 0 && unseenList}`;
}

function findingsSection(report: Report): Markup {
  const groups = groupFindings(report.findings);
  const rows = groups.map(({ finding, repeats }, at) => [
    markup`<a href="#${finding.id}">${at + 1}. ${controlName(finding)}</a>`,
    finding.role,
    repeats.length ? `${finding.page} and ${repeats.length} more` : finding.page,
    [VERDICT_WORDS[finding.verdict].title, ...tagsOf(finding)].join(', '),
    tag(finding.severity),
  ]);
  const viewsOf = new Map(Object.entries(report.views ?? {}));
  const pictureOf = new Map(Object.entries(report.pictures));
  return markup`<h2>Findings</h2><p>${findingsLine(report)}</p>
${rows.length > 0 && table('Findings', ['Control', 'Role', 'Path', 'Verdict', 'Severity'], rows)}
${groups.map((group, at) => findingArticle(group, at + 1, pictureOf.get(group.finding.id), viewsOf.get(group.finding.id)))}`;
}

function controlsTable(label: string, controls: ReportControl[]): Markup {
  const rows = controls.map((control) => {
    const { role, page, capability, catalog, ui, backend, verdict } = control;
    return [
      controlName(control),
      role,
      page,
      capability ?? '',
      catalog,
      ui,
      backend,
      state(stateOf(verdict), VERDICT_WORDS[verdict].title),
    ];
  });
  return table(label, ['Control', 'Role', 'Path', 'Capability', 'Catalog', 'Page', 'Backend', 'Verdict'], rows);
}

function accessCell(cell: AccessCell): Markup {
  const { offered, controls, isRefused, findings } = cell;
  const meter =
    controls > 0 && !isRefused && markup`<meter aria-hidden="true" max="${controls}" value="${offered}"></meter>`;
  return markup`<span class="state${findings > 0 && ' disagrees'}">${meter}${accessLine(cell)}</span>`;
}

function accessSection(report: Report): Markup | false {
  const rows = accessMapOf(report).map((row) => [accessLabel(row), ...row.cells.map(accessCell)]);
  return (
    rows.length > 0 &&
    markup`<h2>Access map</h2>
<p>How many of each page's controls a role is offered. The site's navigation is left out.</p>
${table('Access map', ['Page', ...report.roles.map(({ role }) => role)], rows)}`
  );
}

function gridSection(report: Report): Markup | false {
  const rows = gridOf(report).map(({ capability, cells }) => [capability, ...cells.map((cell) => state(cell))]);
  return (
    rows.length > 0 &&
    markup`<h2>Roles by capability</h2>
${table('Roles by capability', ['Capability', ...report.roles.map(({ role }) => role)], rows)}`
  );
}

function scopeSection({ controls, sources = [] }: Report): Markup {
  const pages = [...new Set(controls.map(({ page }) => page))];
  return markup`<h2>What was compared</h2>
<h3>Pages</h3><ul>${items(pages)}</ul>
${sources.length > 0 && markup`<h3>The catalog's sources</h3><ul>${items(sources)}</ul>`}`;
}

function methodSection({ controls }: Report): Markup {
  const used = new Set<string>(controls.map(({ verdict }) => verdict));
  const terms = Object.entries(VERDICT_WORDS).filter(([verdict]) => used.has(verdict));
  return markup`<h2>How to read this report</h2>
<p>Each control is compared across three sources, for each role: the <b>catalog</b> (what the product's documents allow),
the <b>page</b> (what the role is offered) and the <b>backend</b> (what the server lets the role do). A finding is a control
whose sources disagree. A source that was not seen, or gave no clear answer, is <i>unknown</i> and counts for nothing.
Credentials and request bodies are left out.</p>
<dl class="terms">${terms.map(([, { title, meaning }]) => fact(title, meaning))}</dl>`;
}

/** One file with no script, which loads nothing. */
export function toHtml(report: Report): string {
  const { title, site, catalog, createdAt, controls, fixed = [] } = report;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="description" content="${coverageLine(report.coverage)}">
<title>RoleLens report: ${title}</title><style>${trusted(REPORT_STYLE)}</style></head>
<body><header><p class="quiet">RoleLens access report</p><h1>${title}</h1>
<dl class="facts">${[
    fact('Site', site),
    fact('Catalog', catalog ?? 'none'),
    fact('Pages', String(new Set(controls.map(({ page }) => page)).size)),
    fact('Made', `${createdAt.slice(0, 16).replace('T', ' ')} UTC`),
  ]}</dl></header>
<main>
${coverageSection(report)}
${findingsSection(report)}
${fixed.length > 0 && markup`<h2>Fixed since the baseline</h2>${controlsTable('Fixed findings, as they were', fixed)}`}
${accessSection(report)}
${gridSection(report)}
<h2>All controls</h2>
<details><summary>${plural(controls.length, 'control')}, with the three sources of each</summary>
${controlsTable('All controls', controls)}</details>
${scopeSection(report)}
${methodSection(report)}
</main></body></html>\n`.text;
}
