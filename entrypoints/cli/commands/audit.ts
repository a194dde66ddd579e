import { dirname, resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { FORMAT_NAMES, FORMATS, type FormatName } from '@/shared/report/formats/names';
import type { Plan } from '@/shared/report/plan/schema';
import { InputError } from '@/shared/util/input-error';
import { savePlan } from '../explore/save-plan';
import { assertWritable, readTextFile, saveFile } from '../files';
import { tell } from '../output';

const FINDINGS = 1;

export interface AuditFlags {
  format?: FormatName;
  out?: string;
  baseline?: string;
  pictures: boolean;
  headed?: boolean;
  encoding?: string;
  savePlan?: string;
  minCoverage?: number;
}

const formatOfFile = (file = ''): FormatName | undefined =>
  FORMAT_NAMES.find((name) => file.toLowerCase().endsWith(`.${FORMATS[name].extension}`));

function percentOf(text: string): number {
  const [, digits, sign] = /^(\d*\.?\d+) ?(%)?$/.exec(text.trim()) ?? [];
  const percent = Number(digits);
  if (!(percent <= 100)) throw new InvalidArgumentError('It needs a percentage from 0 to 100.');
  if (!sign && percent > 0 && percent < 1)
    throw new InvalidArgumentError(`It is a percentage: write ${Math.round(percent * 100)}, or ${percent}%.`);
  return percent;
}

/** Paths in the plan are relative to `folder`. */
export async function auditPlan(written: Plan, folder: string, flags: AuditFlags): Promise<void> {
  const { parseReport } = await import('@/shared/report/schema');
  const { withBaseline } = await import('@/shared/report/compare');
  const { findingsLine } = await import('@/shared/report/findings-line');
  const { coverageLine, isOpen } = await import('@/shared/report/wording');
  const { gatedCoverage, gatedLine, verifiedPercent } = await import('@/shared/report/gated');
  const { WRITERS } = await import('@/shared/report/formats');
  const { loadPlan } = await import('../audit/load-plan');
  const { filterTraffic } = await import('../explore/filter-traffic');
  const { runAudit } = await import('../audit/run-audit');

  const format = flags.format ?? formatOfFile(flags.out) ?? 'text';
  const plan = await loadPlan(written, folder, flags.encoding);
  if (flags.savePlan && !plan.explore) throw new InputError('--save-plan is for a plan that has "explore".');
  const baseline = flags.baseline && parseReport(await readTextFile(flags.baseline, 'the baseline'), flags.baseline);
  for (const file of [flags.out, flags.savePlan]) if (file) await assertWritable(file);
  const pictures = flags.pictures && (format === 'html' || format === 'json');
  const exploration = plan.explore && (await import('@/shared/explore/explore')).createExploration(plan.explore);
  // A service worker's own requests would get round the exploration's guard.
  const contextOptions = exploration && { serviceWorkers: 'block' as const };
  const found = await runAudit(plan, {
    walk: exploration?.walk,
    prepare: exploration && ((session) => filterTraffic(exploration.guard, session)),
    progress: tell,
    pictures,
    launch: { headless: !flags.headed, contextOptions },
  });
  if (exploration && flags.savePlan) await savePlan(flags.savePlan, written, folder, exploration.planned());
  const report = baseline ? withBaseline(found, baseline) : found;

  if (flags.out) await saveFile(flags.out, WRITERS[format](report));
  else process.stdout.write(WRITERS[format](report));
  if (flags.out || format !== 'text') tell(`${coverageLine(report.coverage)} ${findingsLine(report)}`);
  const gated = gatedCoverage(report.controls);
  const sawTooLittle = verifiedPercent(gated) < (flags.minCoverage ?? 0);
  if (sawTooLittle) tell(`Coverage is below the ${flags.minCoverage}% of --min-coverage. ${gatedLine(gated)}`);
  if (sawTooLittle || report.findings.some(isOpen)) process.exitCode = FINDINGS;
}

export function withAuditFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--format <format>', "text, unless --out ends in another format's extension").choices(FORMAT_NAMES),
    )
    .option('--out <file>', 'write the report there instead of to standard output')
    .option('--baseline <report>', 'a JSON report whose findings are known, so that only new ones fail')
    .option('--min-coverage <percent>', 'fail unless this share of the gated controls is verified', percentOf)
    .option('--no-pictures', "leave the controls' pictures out of JSON and HTML")
    .option('--encoding <name>', "the plan's encoding, and its catalog's unless the plan names one")
    .option('--headed', 'show the browsers')
    .option('--save-plan <file>', 'write a plan that repeats an exploration without exploring');
}

async function audit(file: string, flags: AuditFlags): Promise<void> {
  const { readPlan } = await import('../audit/load-plan');
  await auditPlan(await readPlan(file, flags.encoding), dirname(resolve(file)), flags);
}

export function addAuditCommand(program: Command): void {
  const command = program
    .command('audit')
    .description("cross-check a plan's pages as each of its accounts; exits 1 with findings")
    .argument('<plan>', 'a JSON or YAML file');
  withAuditFlags(command).action(audit);
}
