import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError, messageOf } from '@/shared/text/input-error';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
]);

const causeOf = (error: unknown): string => CAUSES.get((error as NodeJS.ErrnoException).code ?? '') ?? messageOf(error);

/** `what` names the file's part in the command, such as "the plan". */
export async function readTextFile(path: string, what: string): Promise<string> {
  try {
    const bytes = await readFile(path);
    // Windows PowerShell's `>` writes UTF-16.
    return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  } catch (error) {
    throw new InputError(`Cannot read ${what} ${path}: ${causeOf(error)}.`);
  }
}

export async function saveFile(path: string, content: string | Buffer, mode?: number): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, content, { mode });
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}
