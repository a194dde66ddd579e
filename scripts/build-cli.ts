import { chmod } from 'node:fs/promises';
import { build } from 'vite';
import { packagePath } from '@/entrypoints/cli/package-path';
import { bin, dependencies } from '@/package.json';

await build({
  configFile: false,
  root: packagePath(),
  publicDir: false,
  logLevel: 'warn',
  resolve: { alias: { '@': packagePath() } },
  // Only `dependencies` are installed beside the package, so everything else is bundled.
  ssr: { noExternal: true, external: Object.keys(dependencies) },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    rolldownOptions: {
      input: { main: 'entrypoints/cli/main.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
await chmod(packagePath(bin.rolelens), 0o755);
