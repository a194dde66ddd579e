export const REPORT_STYLE = `
:root { color-scheme: light dark; --text: #1f2328; --quiet: #57606a; --line: #d5dae0; --paper: #fff; --panel: #f5f7f9;
  --link: #0b57d0; --high: #b3261e; --medium: #8a4b00; --low: #44546a; --good: #146c2e; --bad-ground: #fdecea; }
@media screen and (prefers-color-scheme: dark) {
  :root { --text: #e6e8eb; --quiet: #a5adb7; --line: #3c434b; --paper: #181b1f; --panel: #22262b;
    --link: #a8c7fa; --high: #f5a9a3; --medium: #f2c078; --low: #b9c6d8; --good: #7fd99a; --bad-ground: #3d1f1d; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 2.5rem 1.25rem; max-width: 66rem; color: var(--text); background: var(--paper);
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0 0 .5rem; font-size: 1.8rem; line-height: 1.2; }
h2 { margin: 2.5rem 0 .75rem; padding-bottom: .3rem; font-size: 1.25rem; border-bottom: 1px solid var(--line); }
h3 { margin: 0; font-size: 1.05rem; }
h4 { margin: 1rem 0 .25rem; font-size: .8rem; color: var(--quiet); text-transform: uppercase; letter-spacing: .04em; }
p, ol, ul { margin: .4rem 0; }
ol, ul { padding-left: 1.4rem; }
a { color: var(--link); }
code { font: .85em ui-monospace, monospace; }
.quiet, dt, figcaption { color: var(--quiet); }
dl { margin: 0; }
dd { margin: 0; }
.facts { display: flex; flex-wrap: wrap; gap: .25rem 2rem; font-size: .9rem; }
.facts div { min-width: 0; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); gap: .75rem; margin: 1rem 0; }
.tiles div { padding: .6rem .9rem; background: var(--panel); border-radius: 6px; }
.tiles dt { font-size: .85rem; }
.tiles b { font-size: 1.5rem; font-weight: 600; }
.scroll { overflow-x: auto; margin: .75rem 0; }
table { width: 100%; border-collapse: collapse; font-size: .875rem; }
th, td { padding: .35rem .6rem; text-align: left; vertical-align: top; border-bottom: 1px solid var(--line); }
thead th { background: var(--panel); white-space: nowrap; }
tbody th { font-weight: 400; }
.state, .tag, td code { white-space: nowrap; }
.tag { padding: .05rem .5rem; font-size: .78rem; font-weight: 600; border: 1px solid; border-radius: 1rem; }
.high, .disagrees { color: var(--high); }
.medium, .needs-review { color: var(--medium); }
.low { color: var(--low); }
.agrees { color: var(--good); }
.unverified { color: var(--quiet); }
.disagrees { font-weight: 600; }
td:has(> .disagrees) { background: var(--bad-ground); }
meter { width: 3rem; margin-right: .5rem; }
article { margin: 1.25rem 0; padding: 1rem 1.25rem; border: 1px solid var(--line); border-radius: 8px; }
article header { display: flex; flex-wrap: wrap; align-items: baseline; gap: .25rem .6rem; }
article header code { margin-left: auto; }
article .facts { margin: .75rem 0; padding: .5rem .75rem; background: var(--panel); border-radius: 6px; }
.body { display: flex; flex-wrap: wrap; gap: 0 1.5rem; font-size: .92rem; }
.body > div { flex: 1 1 22rem; min-width: 0; }
figure { flex: 0 1 22rem; margin: 1rem 0 0; font-size: .8rem; }
.views { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(16rem, 100%), 1fr)); gap: 0 1rem; }
.views figure { margin: .25rem 0 0; }
.views figcaption { margin-bottom: .25rem; }
img { display: block; max-width: 100%; border: 1px solid var(--line); border-radius: 4px; }
summary { padding: .4rem 0; cursor: pointer; font-weight: 600; }
.terms dt { margin-top: .5rem; color: var(--text); font-weight: 600; }
@media print {
  body { padding: 0; font-size: 10pt; }
  article, tr { break-inside: avoid; }
  h2 { break-after: avoid; }
  .scroll { overflow: visible; }
  details::details-content { content-visibility: visible; }
}
`;
