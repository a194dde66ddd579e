/** Apart from the writers, so that the command line can list the formats without loading them. */
export const FORMATS = {
  text: { label: 'Text', extension: 'txt', type: 'text/plain' },
  json: { label: 'JSON', extension: 'json', type: 'application/json' },
  html: { label: 'HTML', extension: 'html', type: 'text/html' },
  markdown: { label: 'Markdown', extension: 'md', type: 'text/markdown' },
  csv: { label: 'CSV', extension: 'csv', type: 'text/csv' },
  junit: { label: 'JUnit', extension: 'xml', type: 'application/xml' },
};

export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
