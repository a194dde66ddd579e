import { chmod, cp } from 'node:fs/promises';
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
  ssr: { noExternal: true, external: [...Object.keys(dependencies), '@playwright/test'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    rolldownOptions: {
      input: { main: 'entrypoints/cli/main.ts', playwright: 'entrypoints/cli/playwright/fixture.ts' },
      output: {
        chunkFileNames: '[name]-[hash].js',
        banner: ({ name }) => (name === 'main' ? '#!/usr/bin/env node' : ''),
      },
    },
  },
});
await chmod(packagePath(bin.rolelens), 0o755);
await cp(packagePath('entrypoints/cli/playwright/types.d.ts'), packagePath('dist/types/playwright.d.ts'));
