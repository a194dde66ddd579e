import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '@/shared/util/input-error';
import { readTextFile } from '../files';
import { reporterFor, withReportFlags, type ReportFlags } from './audit';

/** A CI server puts each job's file into a folder of its own. */
async function filesAt(path: string): Promise<string[]> {
  const inside = await readdir(path, { recursive: true }).catch(() => undefined);
  if (!inside) return [path];
  const files = inside.filter((name) => name.endsWith('.json')).sort();
  if (!files.length) throw new InputError(`The folder ${path} has no .json file.`);
  return files.map((name) => join(path, name));
}

async function merge(paths: string[], flags: ReportFlags): Promise<void> {
  const { parseShardFile } = await import('@/shared/explore/shard-file');
  const { joinShards } = await import('@/shared/explore/join-shards');
  const { createRedactor } = await import('@/shared/record/redaction');
  const { reportOf } = await import('../audit/record-report');

  const write = await reporterFor(flags);
  const shards = [];
  for (const file of (await Promise.all(paths.map(filesAt))).flat())
    shards.push(parseShardFile(await readTextFile(file, 'the shard'), file));
  const record = joinShards(shards);
  const report = reportOf(record, createRedactor());
  await write(flags.pictures ? report : { ...report, pictures: {}, views: undefined }, record);
}

export function addMergeCommand(program: Command): void {
  const command = program
    .command('merge')
    .description("join the files of an audit's shards into its report; exits 1 with findings")
    .argument('<shards...>', 'the files that --shard wrote, or folders that hold them');
  withReportFlags(command).action(merge);
}
