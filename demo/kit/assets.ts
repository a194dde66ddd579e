import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { RequestHandler } from 'express';
import { secondSkinOf } from './skin';

/** What the browser loads, by the name under which it is served, with its source in demo/. */
export const ASSETS = new Map([
  ['site.css', 'page/site.css'],
  ['studio.js', 'studio/page/main.ts'],
  ['orchestrator.js', 'orchestrator/page/main.ts'],
  ['workflow-studio.js', 'workflow-studio/page/main.ts'],
  ['agent-studio.js', 'agent-studio/page/main.ts'],
  ['flero.js', 'flero/page/main.ts'],
  ['flero-worker.js', 'flero/page/service-worker.ts'],
]);

/** Only for a checkout: an installed package has neither the sources nor esbuild. */
export async function bundleAsset(source: string): Promise<string> {
  // Required, not imported, so that no bundler follows it.
  const { build } = createRequire(import.meta.url)('esbuild') as typeof import('esbuild');
  const entry = fileURLToPath(new URL(`../${source}`, import.meta.url));
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, write: false, target: 'es2022' });
  return outputFiles.map((file) => file.text).join('');
}

const loaded = new Map<string, Promise<string>>();

function loadAsset(name: string, source: string): Promise<string> {
  // From dist/demo and dist/cli alike, this is dist/demo/assets.
  const built = new URL(`../demo/assets/${name}`, import.meta.url);
  const text = loaded.get(name) ?? (existsSync(built) ? readFile(built, 'utf8') : bundleAsset(source));
  loaded.set(name, text);
  return text;
}

export const serveAsset: RequestHandler = async (request, response, next) => {
  const isSecondSkin = request.path === '/second-skin.css';
  const name = isSecondSkin ? 'site.css' : request.path.slice(1);
  const source = ASSETS.get(name);
  if (!source) return next();
  const text = await loadAsset(name, source);
  response.type(name).send(isSecondSkin ? secondSkinOf(text) : text);
};
