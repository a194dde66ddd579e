const CONTROLS_A_ROW = 4;

/** Twenty elements and four controls: a link, a text button, an icon button and one named after its row. */
export const row = (at) =>
  `<tr><td><a href="/processes/${at}">Process ${at}</a></td><td><span>1.0.${at % 40}</span></td>` +
  `<td><span><b>Unattended</b></span></td><td><span>Sends the invoices of branch ${at}</span></td>` +
  `<td><div><button>Edit</button><button aria-label="Remove"><svg width="12" height="12"><path d="M0 0h12v12z"/></svg></button>` +
  `<button title="Show history of Process ${at}"><i></i></button></div></td><td><span>Normal</span></td></tr>`;

export const rows = (controls) => Array.from({ length: controls / CONTROLS_A_ROW }, (_, at) => row(at)).join('');

/** A number as letters, since numbers in a name are taken for counts. */
export const wordOf = (at) => [...String(at)].map((digit) => 'abcdefghij'[digit]).join('');

export const distinctButtons = (count) =>
  Array.from({ length: count }, (_, at) => `<p><button>Open ${wordOf(at)}</button></p>`).join('');

/** An Orchestrator page with an empty table and no script, so that all script time on its thread is the measured one's. */
export const SHELL = `<!doctype html><html lang="en"><title>Processes</title>
<style>body{font:14px sans-serif}table{table-layout:fixed;width:100%}td{padding:6px}button{margin-right:20px;min-width:24px;height:22px}</style>
<main><h1>Processes</h1>
<table><thead><tr><th>Name<th>Version<th>Type<th>Description<th>Actions<th>Priority</thead><tbody></tbody></table></main>`;
