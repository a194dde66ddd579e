import { dirname, resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { MOST_SHARDS, type Shard } from '@/shared/explore/visit/shard';
import type { AuditRecord } from '@/shared/explore/audit-record';
import { FORMAT_NAMES, FORMATS, type FormatName } from '@/shared/report/formats/names';
import type { Plan } from '@/shared/report/plan/schema';
import type { Report } from '@/shared/report/schema';
import { InputError } from '@/shared/util/input-error';
import { savePlan } from '../explore/save-plan';
import { assertWritable, readTextFile, saveFile } from '../files';
import { tell } from '../output';

const FINDINGS = 1;

export interface ReportFlags {
  format?: FormatName;
  out?: string;
  baseline?: string;
  saveTeam?: string;
  minCoverage?: number;
  pictures: boolean;
}

export interface AuditFlags extends ReportFlags {
  headed?: boolean;
  encoding?: string;
  savePlan?: string;
  shard?: Shard;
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

function shardOf(text: string): Shard {
  const [, index, total] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (!index || !total || index > total || total > MOST_SHARDS)
    throw new InvalidArgumentError(
      `It needs this job's number and the number of jobs, such as 2/4. There can be ${MOST_SHARDS}.`,
    );
  return { index, total };
}

const formatOf = ({ format, out }: ReportFlags): FormatName | undefined => format ?? formatOfFile(out);

/** Checks the flags before any long work, and gives what writes the report and sets the exit status. */
export async function reporterFor(flags: ReportFlags): Promise<(found: Report, record: AuditRecord) => Promise<void>> {
  const { parseReport } = await import('@/shared/report/schema');
  const { withBaseline } = await import('@/shared/report/compare');
  const { findingsLine } = await import('@/shared/report/findings-line');
  const { coverageLine, isOpen } = await import('@/shared/report/wording');
  const { gatedCoverage, gatedLine, verifiedPercent } = await import('@/shared/report/gated');
  const { WRITERS } = await import('@/shared/report/formats');

  const format = formatOf(flags) ?? 'text';
  const baseline = flags.baseline && parseReport(await readTextFile(flags.baseline, 'the baseline'), flags.baseline);
  for (const file of [flags.out, flags.saveTeam]) if (file) await assertWritable(file);
  return async (found, record) => {
    if (flags.saveTeam) {
      const { teamFileOfAudit } = await import('../audit/team-file');
      await saveFile(flags.saveTeam, `${JSON.stringify(teamFileOfAudit(record), null, 2)}\n`);
    }
    const report = baseline ? withBaseline(found, baseline) : found;

    if (flags.out) await saveFile(flags.out, WRITERS[format](report));
    else process.stdout.write(WRITERS[format](report));
    if (flags.out || format !== 'text') tell(`${coverageLine(report.coverage)} ${findingsLine(report)}`);
    const gated = gatedCoverage(report.controls);
    const sawTooLittle = verifiedPercent(gated) < (flags.minCoverage ?? 0);
    if (sawTooLittle) tell(`Coverage is below the ${flags.minCoverage}% of --min-coverage. ${gatedLine(gated)}`);
    if (sawTooLittle || report.findings.some(isOpen)) process.exitCode = FINDINGS;
  };
}

function assertFitsShard(flags: AuditFlags): void {
  const format = formatOf(flags) ?? 'json';
  if (flags.savePlan) throw new InputError('--save-plan needs the whole exploration, so it does not go with --shard.');
  const wishes = [
    flags.baseline && '--baseline',
    flags.saveTeam && '--save-team',
    flags.minCoverage !== undefined && '--min-coverage',
    format !== 'json' && `the ${format} format`,
  ];
  const wish = wishes.find(Boolean);
  if (wish) throw new InputError(`A shard writes its record as JSON, and no report. Ask rolelens merge for ${wish}.`);
}

/** Paths in the plan are relative to `folder`. */
export async function auditPlan(written: Plan, folder: string, flags: AuditFlags): Promise<void> {
  const { loadPlan } = await import('../audit/load-plan');
  const { recordAudit } = await import('../audit/run-audit');
  const { reportOf } = await import('../audit/record-report');
  const { filterTraffic } = await import('../explore/filter-traffic');
  const { shardFile } = await import('@/shared/explore/shard-file');

  const { shard } = flags;
  if (shard) assertFitsShard(flags);
  const plan = await loadPlan(written, folder, flags.encoding);
  if (flags.savePlan && !plan.explore) throw new InputError('--save-plan is for a plan that has "explore".');
  const write = await reporterFor(flags);
  if (flags.savePlan) await assertWritable(flags.savePlan);
  const pictures = flags.pictures && (Boolean(shard) || formatOf(flags) === 'html' || formatOf(flags) === 'json');
  const exploration = plan.explore && (await import('@/shared/explore/explore')).createExploration(plan.explore);
  // A service worker's own requests would get round the exploration's guard.
  const contextOptions = exploration && { serviceWorkers: 'block' as const };
  const { record, redact } = await recordAudit(plan, {
    shard,
    walk: exploration?.walk,
    prepare: exploration && ((session) => filterTraffic(exploration.guard, session)),
    progress: tell,
    pictures,
    launch: { headless: !flags.headed, contextOptions },
  });
  if (exploration && flags.savePlan) await savePlan(flags.savePlan, written, folder, exploration.planned());
  if (!shard) return write(reportOf(record, redact), record);

  const file = shardFile(shard, { pages: written.pages, explore: written.explore }, record, redact);
  if (flags.out) await saveFile(flags.out, file);
  else process.stdout.write(file);
  tell(`Shard ${shard.index}/${shard.total} is done. Give the files of all shards to rolelens merge for the report.`);
}

export function withReportFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--format <format>', "text, unless --out ends in another format's extension").choices(FORMAT_NAMES),
    )
    .option('--out <file>', 'write the report there instead of to standard output')
    .option('--baseline <report>', 'a JSON report whose findings are known, so that only new ones fail')
    .option('--save-team <file>', 'write a team file with what each role was given, for Preview')
    .option('--min-coverage <percent>', 'fail unless this share of the gated controls is verified', percentOf)
    .option('--no-pictures', "leave the controls' pictures out of JSON and HTML");
}

export function withAuditFlags(command: Command): Command {
  return withReportFlags(command)
    .option('--shard <i/n>', 'do one of n parts, and write its record for `rolelens merge`', shardOf)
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
