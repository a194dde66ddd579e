import type { Report } from '../schema';
import { toCsv } from './csv';
import { toHtml } from './html';
import { toJunit } from './junit';
import { toMarkdown } from './markdown';
import type { FormatName } from './names';
import { toText } from './text';

export const WRITERS: Record<FormatName, (report: Report) => string> = {
  text: toText,
  json: (report) => `${JSON.stringify(report, null, 2)}\n`,
  html: toHtml,
  markdown: toMarkdown,
  csv: toCsv,
  junit: toJunit,
};
