import { CommanderError } from 'commander';
import { messageOf } from '@/shared/util/input-error';
import { tell } from './output';
import { createProgram } from './program';

const BAD_INPUT = 2;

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

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode && BAD_INPUT;
    else fail(error);
  });
