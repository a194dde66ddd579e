// npm runs this when it packs the project, when another project installs it from a git URL, and after `npm ci` in a
// clone. Only the first two need the build.
import { realpathSync } from 'node:fs';
import { npm, root } from './set-up.mjs';

const { npm_command: command, npm_config_local_prefix: project = root } = process.env;
const isPacking = command === 'pack' || command === 'publish';
const isDependency = realpathSync(project) !== realpathSync(root);

if (isPacking || isDependency) npm('run --silent build');
