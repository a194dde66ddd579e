import { node, setUp } from './set-up.mjs';

setUp();
process.exitCode = node(['dist/cli/main.js', 'open', ...process.argv.slice(2)]);
