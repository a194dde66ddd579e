import { parseDocument, problemsError } from '@/shared/text/parse-document';
import { findProblems } from './find-problems';
import { CATALOG_VERSION, catalogSchema, type Catalog } from './schema';

export const CATALOG_LIMITS = { roles: 5_000, capabilities: 50_000 } as const;

function refuseOversized(data: unknown, file: string): void {
  if (typeof data !== 'object' || data === null) return;
  for (const [field, limit] of Object.entries(CATALOG_LIMITS)) {
    const list: unknown = Reflect.get(data, field);
    if (Array.isArray(list) && list.length > limit) {
      throw problemsError(file, [{ path: [field], message: `${list.length} is more than the limit of ${limit}` }]);
    }
  }
}

/** Validates a catalog. The error names the file and each wrong field. */
export function parseCatalog(data: unknown, file: string): Catalog {
  refuseOversized(data, file);
  const catalog = parseDocument(catalogSchema, data, file, CATALOG_VERSION);
  const problems = findProblems(catalog);
  if (problems.length) throw problemsError(file, problems);
  return catalog;
}
