import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '@/entrypoints/cli/package-path';
import config from '@/wxt.config';

test('the docs justify each permission of the manifest, and no other', () => {
  const section = readFileSync(packagePath('docs/deployment.md'), 'utf8').split(/^## Permissions$/m)[1];
  const { permissions, optional_host_permissions: hosts } = config.manifest;
  expect(section.match(/(?<=^\| `)[^`]+/gm).sort()).toEqual([...permissions, ...hosts].sort());
});
