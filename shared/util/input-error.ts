/** Bad input. The message names the cause and is shown to the user as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Playwright's messages start with the call's name and end in a log, which can hold what was typed. */
export const firstLine = (error: unknown): string => (messageOf(error).split('\n')[0] ?? '').replace(/^\w+\.\w+: /, '');
