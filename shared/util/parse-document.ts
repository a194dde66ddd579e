import type { z } from 'zod';
import { InputError, messageOf } from './input-error';

export const SHOWN_PROBLEMS = 5;

export interface Problem {
  path: readonly PropertyKey[];
  message: string;
}

function fieldName(path: readonly PropertyKey[]): string {
  return path.map((step, at) => (typeof step === 'number' ? `[${step}]` : `${at ? '.' : ''}${String(step)}`)).join('');
}

/** One error that names the file and each wrong field. */
export function problemsError(file: string, problems: readonly Problem[]): InputError {
  const shown = problems
    .slice(0, SHOWN_PROBLEMS)
    .map(({ path, message }) => (path.length ? `${fieldName(path)}: ${message}` : message));
  const rest = problems.length - shown.length;
  return new InputError(`${file}: ${shown.join('; ')}${rest ? `; and ${rest} more` : ''}`);
}

export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    const onLine = (_: string, at: string): string => `on line ${text.slice(0, Number(at)).split('\n').length}`;
    const cause = messageOf(error)
      .replace(/\s+/g, ' ')
      .replace(/(?:in JSON )?at position (\d+).*/, onLine);
    throw new InputError(`${file}: not valid JSON (${cause})`);
  }
}

/** Validates a document. Given `newest`, a later version is refused as such, not for the fields that it added. */
export function parseDocument<T>(schema: z.ZodType<T>, data: unknown, file: string, newest?: number): T {
  const version = typeof data === 'object' && data !== null && 'version' in data ? data.version : undefined;
  if (newest !== undefined && typeof version === 'number' && version > newest) {
    throw new InputError(
      `${file}: version: ${version} is newer than this RoleLens reads (${newest}). Update RoleLens.`,
    );
  }
  const result = schema.safeParse(data, {
    error: ({ input, path }) => (input === undefined && path?.length ? 'is required' : undefined),
  });
  if (!result.success) throw problemsError(file, result.error.issues);
  return result.data;
}
