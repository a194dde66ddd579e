import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { setUp } from '../../scripts/set-up.mjs';
import { measureChange, measureScan, measureSwitch } from './agent';
import { measureAudit } from './audit';
import { openCards } from './cards';
import { measureDecide } from './decide';
import { measureIdle, measureMemory, measurePanel, measureScrolling, pageScriptKilobytes } from './endurance';
import { measureJudging } from './judging';
import { measureAxe, measureFloor } from './peers';
import { openStage } from './stage';
import { measureTasks } from './tasks';
import { median } from './trace';

const CONTROLS = 10_000;
const ROUNDS = 7;
const CARD_ROUNDS = 15;
const AXE_ROUNDS = 3;
const CHANGES = 9;
const MOST = {
  scanOverFloor: 3,
  scanOverAxe: 1 / 12,
  scanGrowth: 12,
  switchOverFloor: 0.75,
  changeOverFloor: 0.05,
  decideOverCasl: 1,
  previewOverFloor: 6,
  largePreviewOverFloor: 6,
  auditOverPlaywright: 5,
  judgingGrowth: 1.5,
};

const { values: flags } = parseArgs({ options: { json: { type: 'boolean' } } });
const samples = {};
const note = (name, value) => (samples[name] ??= []).push(value);

async function coldScan(stage, controls) {
  const tab = await stage.previewTab({ quiet: true });
  const { scan, report } = await measureScan(stage, tab, controls);
  if (controls === CONTROLS) note('firstReport', report);
  await tab.page.close();
  return scan;
}

/** Peers and RoleLens take turns, so that a slow moment of the machine falls on both. */
async function round(stage, at) {
  note('floor', await measureFloor(stage, CONTROLS));
  if (at < AXE_ROUNDS) note('axe', await measureAxe(stage, CONTROLS));
  note('scan', await coldScan(stage, CONTROLS));
  note('smallScan', await coldScan(stage, CONTROLS / 10));
  const tab = await stage.previewTab();
  const drawn = await measureScan(stage, tab, CONTROLS);
  note('scanAndDraw', drawn.scan);
  note('longestTask', drawn.longestTask);
  for (const role of ['Folder Administrator', 'Automation User']) note('switch', await measureSwitch(stage, tab, role));
  for (let row = 1; row <= CHANGES; row++) {
    const { change, report, longestTask } = await measureChange(stage, tab, CONTROLS + row);
    note('change', change);
    if (row === 1) note('firstChange', change);
    note('reportAtRest', report);
    note('longestTask', longestTask);
  }
  return tab;
}

async function measure(stage) {
  let tab;
  for (let at = 0; at < ROUNDS; at++) {
    console.error(`Round ${at + 1} of ${ROUNDS}`);
    await tab?.page.close();
    tab = await round(stage, at);
  }
  console.error('Idling, scrolling, the panel, memory and long tasks');
  const idleMs = await measureIdle(tab);
  const scrolling = await measureScrolling(tab.page, tab.page.locator('html'), '.box');
  await tab.page.close();
  console.error('Cards');
  for (const catalog of ['orchestrator', 'large'] as const) {
    const cards = await openCards(stage.lens, catalog);
    for (let at = 0; at < CARD_ROUNDS; at++) {
      note(catalog === 'large' ? 'cardsFloorLarge' : 'cardsFloor', await cards.floor());
      note(catalog === 'large' ? 'cardsPreviewLarge' : 'cardsPreview', await cards.preview());
    }
    cards.close();
  }
  const panel = await measurePanel(stage);
  const heapMegabytes = await measureMemory(stage);
  return { idleMs, scrolling, panel, heapMegabytes, longestTaskMsIn: await measureTasks(stage, CONTROLS) };
}

setUp();
const decisions = measureDecide();
const judging = measureJudging();
console.error('Auditing Gitea');
const auditSeconds = await measureAudit();
const stage = await openStage();
const browser = stage.lens.context.browser().version();
const others = await measure(stage).finally(stage.close);
const { longestTask, ...timed } = samples;
const ms = Object.fromEntries(Object.entries(timed).map(([name, values]) => [name, median(values)]));
const ratios = {
  scanOverFloor: ms.scan / ms.floor,
  scanOverAxe: ms.scan / ms.axe,
  scanGrowth: ms.scan / ms.smallScan,
  switchOverFloor: ms.switch / ms.floor,
  changeOverFloor: ms.change / ms.floor,
  decideOverCasl: decisions.ours / decisions.casl,
  previewOverFloor: ms.cardsPreview / ms.cardsFloor,
  largePreviewOverFloor: ms.cardsPreviewLarge / ms.cardsFloorLarge,
  auditOverPlaywright: auditSeconds.audit / auditSeconds.plain,
  judgingGrowth: judging.with300 / judging.with30,
};
const figures = {
  milliseconds: ms,
  decisionNanoseconds: decisions,
  judgingMilliseconds: judging,
  auditSeconds,
  longestTaskMs: Math.max(...longestTask, others.scrolling.longestTask, ...Object.values(others.longestTaskMsIn)),
  pageScriptKilobytes: pageScriptKilobytes(),
  ...others,
  machine: `Chromium ${browser}, Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`,
};

const rounded = (_, value) => (typeof value === 'number' ? Number(value.toPrecision(3)) : value);
if (flags.json) console.log(JSON.stringify({ ...ratios, ...figures }, rounded, 2));
else {
  const rows = Object.entries(ratios).map(([name, ratio]) => [
    name,
    { ratio: rounded(name, ratio), 'at most': rounded(name, MOST[name]), holds: ratio <= MOST[name] },
  ]);
  console.table(Object.fromEntries(rows));
  console.log(JSON.stringify(figures, rounded, 2));
}
