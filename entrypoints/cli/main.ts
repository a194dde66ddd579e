import { Command, CommanderError } from 'commander';
import { version } from '@/package.json';
import { messageOf } from '@/shared/util/input-error';
import { addAskCommand } from './commands/ask';
import { addAuditCommand } from './commands/audit';
import { addCanCommand } from './commands/can';
import { addDiffCommand } from './commands/diff';
import { addExploreCommand } from './commands/explore';
import { addImportCommand } from './commands/import';
import { addLoginCommand } from './commands/login';
import { addMatrixCommand } from './commands/matrix';
import { addMergeCommand } from './commands/merge';
import { addOpenCommand } from './commands/open';
import { oneLine, tell } from './output';

const BAD_INPUT = 2;

// Every command is loaded at start-up, so one that needs a browser imports that part when it runs.
const COMMANDS = [
  addAskCommand,
  addAuditCommand,
  addCanCommand,
  addDiffCommand,
  addExploreCommand,
  addImportCommand,
  addLoginCommand,
  addMatrixCommand,
  addMergeCommand,
  addOpenCommand,
];

const program = new Command('rolelens')
  .description('See a web app as any role, and cross-check its documents, page and backend.')
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (text) => tell(`rolelens: ${oneLine(text.replace(/^error: /, ''))}`) });
for (const register of COMMANDS) register(program);

/** Node's own status for a crash is 1, which would read as "findings". */
function fail(error: unknown): void {
  tell(`rolelens: ${messageOf(error)}`);
  if (process.env.ROLELENS_DEBUG) console.error(error);
  process.exitCode = BAD_INPUT;
}

process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});
// A reader such as `head` may close the pipe before the result ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') fail(error);
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode && BAD_INPUT;
  else fail(error);
});
