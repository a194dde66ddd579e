import { Unzip, UnzipInflate } from 'fflate';
import { checkLimit, Unreadable } from '../limits';

// A step unpacks to at most a thousand times this, so an archive that lies about its size is stopped early.
const STEP = 16 * 1024;
const DAMAGED = 'it is a damaged or incomplete XLSX file';

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] ?? 9) < 9;

/** The texts of the files whose names match. */
export function unzipTexts(bytes: Uint8Array, wanted: RegExp): Map<string, string> {
  // An archive ends with its directory. Without that, a sheet could be missing unnoticed.
  if (!new TextDecoder('latin1').decode(bytes.subarray(-66_000)).includes('PK\x05\x06')) throw new Unreadable(DAMAGED);
  const texts = new Map<string, string>();
  let size = 0;
  const archive = new Unzip((file) => {
    if (!wanted.test(file.name)) return;
    checkLimit('unpackedBytes', size + (file.originalSize ?? 0));
    const decoder = new TextDecoder();
    let text = '';
    file.ondata = (error, data, isLast) => {
      if (error) throw error;
      checkLimit('unpackedBytes', (size += data.length));
      text += decoder.decode(data, { stream: !isLast });
      if (isLast) texts.set(file.name.replaceAll('\\', '/'), text);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  try {
    for (let at = 0; at < bytes.length; at += STEP)
      archive.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  } catch (error) {
    throw error instanceof Unreadable ? error : new Unreadable(DAMAGED);
  }
  return texts;
}
