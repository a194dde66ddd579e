import { rmSync } from 'node:fs';
import { mkdir, mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The offer to save a password would cover the side panel, and has no use in a browser that is thrown away. */
const PREFERENCES = { credentials_enable_service: false, profile: { password_manager_leak_detection: false } };

/** Chromium draws its address bar's suggestions as two web pages, whose loading doubles the work of a start. */
const LOCAL_STATE = { browser: { enabled_labs_experiments: ['webui-omnibox-popup@2', 'webui-omnibox-aim-popup@2'] } };

const made = new Set<string>();

export function removeFolder(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  } catch {
    // A browser that the user closed is still writing. The folder is removed again when the process ends.
  }
}

/** A folder for a browser's data. It will hold an account's cookies, so it goes after Ctrl+C too. */
export async function throwawayFolder(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'rolelens-'));
  if (!made.size) process.once('exit', () => made.forEach(removeFolder));
  made.add(folder);
  await mkdir(join(folder, 'Default'));
  await writeFile(join(folder, 'Default', 'Preferences'), JSON.stringify(PREFERENCES));
  await writeFile(join(folder, 'Local State'), JSON.stringify(LOCAL_STATE));
  return folder;
}
