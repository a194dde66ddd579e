/** Saves text through the browser's downloads. */
export function download(name: string, text: string, type: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The browser reads the address after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const INDENTED_LENGTH = 5_000_000;

/** Indented, to be kept under version control, unless it is so large that it might then pass the limit of an import. */
export function downloadJson(name: string, data: unknown): void {
  const compact = JSON.stringify(data ?? null);
  const text = compact.length > INDENTED_LENGTH ? compact : JSON.stringify(data ?? null, undefined, 2);
  download(name, `${text}\n`, 'application/json');
}
