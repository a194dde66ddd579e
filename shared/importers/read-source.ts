import stripJsonComments from 'strip-json-comments';
import type { Catalog } from '@/shared/catalog/schema';
import { parseJson } from '@/shared/util/parse-document';
import { policyOfCasbin } from './code/casbin';
import { parseYaml } from './code/parse-data';
import type { DraftTable } from './draft';
import { contentOfLinks, linksOfTree, linksOfXml } from './exports/containment';
import { alignedBlocks } from './formats/aligned';
import { htmlOfAsciiDoc, isAsciiDoc } from './formats/asciidoc';
import type { Block } from './formats/blocks';
import { decodeText } from './formats/decode';
import { delimitedBlocks } from './formats/delimited';
import { firstRowsOf } from './formats/first-rows';
import { htmlBlocks } from './formats/html';
import { isJiraMarkup, jiraBlocks } from './formats/jira';
import { markdownBlocks } from './formats/markdown';
import { isRst, rstBlocks } from './formats/rst';
import { tidyText, ungarbled } from './formats/tidy-text';
import { isZip } from './formats/unzip';
import { xlsxBlocks } from './formats/xlsx';
import { ofPolicy, type Found } from './found';
import { checkLimit, inFile, LIMITS, PastLimit, Unreadable } from './limits';
import type { Meanings } from './meanings';
import { readBlocks } from './read-blocks';
import { readData } from './read-data';
import { matrixOf } from './tables/matrix';
import { mergeTables } from './tables/merge';
import { isRoleName, shareOf } from './words/label-words';

export interface ImportSource {
  /** What errors call it. The content decides the format, and the name's ending only what is tried first. */
  file: string;
  content: Uint8Array | string;
  url?: string;
  encoding?: string;
  meanings?: Meanings;
}

export type Import = Found &
  Pick<Catalog['sources'][number], 'url'> & {
    file: string;
    title: string;
    notices: string[];
    assumedEncoding?: string;
  };

const stemOf = (file: string): string => file.replace(/.*[\\/]/, '').replace(/(\.\w{1,4}){1,3}$/, '') || 'Roles';

/** Refuses a long file whose first rows are already past a limit, so that the rest is never read. */
function checkFirstRows(read: () => Block[], file: string): void {
  // A table of something else is left out once a real role table follows it.
  const hasRoles = (table: DraftTable): boolean =>
    table.included &&
    (table.rolesIn === 'title' ||
      matrixOf(table)
        .roles.slice(0, 100)
        .some(({ name }) => isRoleName(name)));
  try {
    const found = readBlocks(read(), stemOf(file));
    if (found?.kind === 'tables') mergeTables(found.tables.filter(hasRoles));
  } catch (error) {
    // Any other fault may come from the cut.
    if (error instanceof PastLimit || !(error instanceof Unreadable)) throw error;
  }
}

function readersOf(text: string, file: string): ((text: string) => Block[])[] {
  const hasHtmlTable = /<table\b|role=["']?(table|grid|treegrid)/i.test(text);
  const isPage = /^\s*<(!doctype|html|meta|head|body|\?xml)/i.test(text) || /\.x?html?$/i.test(file);
  if (isPage) return [htmlBlocks, markdownBlocks];
  if (/\.[ct]sv$/i.test(file)) return [delimitedBlocks, markdownBlocks];
  return [
    ...(isRst(text, file) ? [rstBlocks] : isJiraMarkup(text) ? [jiraBlocks] : []),
    markdownBlocks,
    ...(hasHtmlTable ? [htmlBlocks] : []),
    ...(/\.(mdx?|markdown)$/i.test(file) && !text.includes('\t') ? [] : [delimitedBlocks]),
    alignedBlocks,
  ];
}

function requireData(documents: unknown[], file: string, language: string): Found {
  const found = readData(documents, file);
  if (found) return found;
  throw new Unreadable(
    `this ${language} is no RoleLens file, map from roles to permissions, Kubernetes role, Keycloak realm, Orchestrator role list or ServiceNow role containment`,
  );
}

/** Pasted text has no name to say that it is YAML, and much that is not YAML parses as such. */
function readPastedYaml(text: string, file: string): Found | undefined {
  const start = text.slice(0, 20_000).replace(/^[ \t]*(#.*|---)?\n/gm, '');
  const items = start.match(/^[ \t]*- .*/gm) ?? [];
  const isProse = shareOf(items, (item) => /- [^:]*\w \w[^:]*$/.test(item.slice(0, 200))) > 0.5;
  const isLikely = /^(- )?["']?[\w .:$-]{1,80}["']?:(\s|$)/.test(start) && !isProse;
  if (!isLikely || /\.(mdx?|[ct]sv|html?|rst)$/i.test(file) || text.length > LIMITS.yamlBytes) return undefined;
  try {
    return readData(parseYaml(text), file);
  } catch (error) {
    if (error instanceof PastLimit || !(error instanceof Unreadable)) throw error;
    return undefined;
  }
}

function readText(written: string, { file, meanings }: ImportSource): Found | undefined {
  if (!written.trim()) throw new Unreadable('it is empty');
  const isYaml = /\.ya?ml$/i.test(file);
  if (/\.json$/i.test(file) || (!isYaml && /^\s*(\{\s*["}]|\[\s*[{\]])/.test(written))) {
    return requireData([parseJson(stripJsonComments(written, { trailingCommas: true }), file)], file, 'JSON');
  }
  const text = ungarbled(written);
  if (isYaml) return requireData(parseYaml(text), file, 'YAML');
  if (text.startsWith('%PDF')) throw new Unreadable('it is a PDF. Copy its table into a spreadsheet, and import that');
  for (let at = 0, lines = 0; (at = text.indexOf('\n', at) + 1);) checkLimit('lines', ++lines);
  const unloaded = text.includes('</sys_user_role_contains>') ? linksOfXml(text) : undefined;
  if (unloaded) return { kind: 'export', format: 'Role containment', content: contentOfLinks(unloaded) };
  const links = linksOfTree(text);
  const pasted = links ? undefined : readPastedYaml(text, file);
  if (pasted) return pasted;
  const casbin = policyOfCasbin(text);
  if (casbin) return ofPolicy('Casbin policy', casbin);
  for (const reader of readersOf(text, file)) {
    if (links && (reader === delimitedBlocks || reader === alignedBlocks)) continue;
    const start = firstRowsOf(text, reader === htmlBlocks ? /<tr\b/gi : /\n/g);
    if (start) checkFirstRows(() => reader(start), file);
    const found = readBlocks(reader(text), stemOf(file), meanings);
    // The bullets of a tree of roles are no abilities.
    if (found && !(links && found.kind === 'export' && !found.terms)) return found;
  }
  return links && { kind: 'export', format: 'Role containment', content: contentOfLinks(links) };
}

function isOwnFile(content: ImportSource['content']): boolean {
  const head = content.slice(0, 500);
  return /^\s*\{.*"format":\s*"rolelens-/s.test(typeof head === 'string' ? head : new TextDecoder().decode(head));
}

type Opened = { workbook: Uint8Array } | { text: string; assumed?: string };

function open({ content, encoding }: ImportSource): Opened {
  checkLimit(isOwnFile(content) ? 'ownFileBytes' : 'fileBytes', content.length);
  if (typeof content === 'string') return { text: tidyText(content) };
  if (isZip(content)) return { workbook: content };
  const { text, assumed } = decodeText(content, encoding);
  return { text: tidyText(text), assumed };
}

function read(source: ImportSource, opened: Opened): Import {
  const { file, url, meanings } = source;
  const isText = 'text' in opened;
  const found = isText
    ? readText(opened.text, source)
    : readBlocks(
        xlsxBlocks(opened.workbook, (start) => checkFirstRows(start, file)),
        stemOf(file),
        meanings,
      );
  if (!found) {
    throw new Unreadable(
      'no role table was found. One has a row of names, and under it marks such as ✓, x or Yes. A list needs columns headed Role and Permission, and prose needs a heading for each role with bullets under it',
    );
  }
  const assumed = isText ? opened.assumed : undefined;
  const notices = assumed ? [`It is not UTF-8, and was read as ${assumed}. Check its names.`] : [];
  return {
    ...found,
    file,
    url,
    assumedEncoding: assumed,
    notices: [...notices, ...(found.notices ?? [])],
    title: (isText && found.title) || stemOf(file),
  };
}

/** As `readAnySource`, for every form but AsciiDoc, whose parser is asynchronous. */
export function readSource(source: ImportSource): Import {
  try {
    return read(source, open(source));
  } catch (error) {
    throw inFile(source.file, error);
  }
}

/** Reads any importable file. Bad input throws an InputError that names the file and the cause. */
export async function readAnySource(source: ImportSource): Promise<Import> {
  try {
    const opened = open(source);
    if (!('text' in opened) || !isAsciiDoc(opened.text, source.file)) return read(source, opened);
    return read(source, { ...opened, text: await htmlOfAsciiDoc(ungarbled(opened.text)) });
  } catch (error) {
    throw inFile(source.file, error);
  }
}
