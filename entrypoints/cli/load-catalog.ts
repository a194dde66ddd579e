import { readFile, stat } from 'node:fs/promises';
import { builtInCatalogs } from '@/catalogs';
import { parseCatalog } from '@/shared/catalog/parse';
import type { Catalog } from '@/shared/catalog/schema';
import { InputError } from '@/shared/text/input-error';
import { parseJson } from '@/shared/text/parse-document';

/** A built-in catalog by its id, or a catalog file. */
export async function loadCatalog(idOrPath: string): Promise<Catalog> {
  const builtIn = builtInCatalogs.find(({ id }) => id === idOrPath.toLowerCase());
  if (builtIn) return builtIn;
  if (!(await stat(idOrPath).catch(() => undefined))?.isFile()) {
    const ids = builtInCatalogs.map(({ id }) => id).join(', ');
    throw new InputError(`${idOrPath}: no such file, and no built-in catalog. The built-in ones are ${ids}.`);
  }
  return parseCatalog(parseJson(await readFile(idOrPath, 'utf8'), idOrPath), idOrPath);
}
