import { mkdir, rm, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { ASSETS, bundleAsset } from './kit/assets';

const out = new URL('../dist/demo/', import.meta.url);

await rm(out, { recursive: true, force: true });
await mkdir(new URL('assets', out), { recursive: true });
for (const [name, source] of ASSETS) await writeFile(new URL(`assets/${name}`, out), await bundleAsset(source));
await build({
  entryPoints: [fileURLToPath(new URL('server.ts', import.meta.url))],
  outfile: fileURLToPath(new URL('server.js', out)),
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
});
