import { Command } from 'commander';
import { version } from '@/package.json';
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

export function createProgram(): Command {
  const program = new Command('rolelens')
    .description('See a web app as any role, and cross-check its documents, page and backend.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text) => tell(`rolelens: ${oneLine(text.replace(/^error: /, ''))}`) });
  for (const register of COMMANDS) register(program);
  return program;
}
