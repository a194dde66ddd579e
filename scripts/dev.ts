// Opens the practice site, or the given address, and builds and reloads the extension whenever its source changes.
import { watch } from 'node:fs';
import { build } from 'wxt';
import { openWindow } from '@/entrypoints/cli/open/window';
import { messageOf } from '@/shared/util/input-error';

const SOURCES = ['catalogs', 'components', 'entrypoints', 'public', 'shared'];
/** An editor or a checkout writes several files at once. */
const GATHER_MS = 300;

function reloadOnChange(reload: () => Promise<void>): void {
  let last = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  function rebuild(): void {
    last = last
      .then(() => build())
      .then(reload)
      .then(
        () => console.error('Reloaded the extension.'),
        (error: unknown) => console.error(`The extension was not reloaded: ${messageOf(error)}`),
      );
  }
  for (const folder of SOURCES) {
    watch(folder, { recursive: true }, () => {
      clearTimeout(timer);
      timer = setTimeout(rebuild, GATHER_MS);
    });
  }
}

await openWindow(process.argv[2], {}, reloadOnChange);
// The watchers would keep the process alive after the browser has closed.
process.exit();
