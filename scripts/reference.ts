import type { Command } from 'commander';
import { z } from 'zod';
import { createProgram } from '@/entrypoints/cli/program';
import { reportSchema } from '@/shared/report/schema';
import { FORMATS } from './json-schemas';

type Shape = z.core.JSONSchema.JSONSchema;

const plain = (text: string): string => text.replace(/[*<]/g, '\\$&');
const code = (value: unknown): string => `\`${String(value)}\``;
const sentence = (text: string): string => plain(`${text[0]?.toUpperCase()}${text.slice(1)}.`);

/** `described` has the flags of earlier commands, which are then only named. */
function commandSection(command: Command, described: Set<string>): string {
  const isKnown = ({ flags, description }: Command['options'][number]): boolean => described.has(flags + description);
  const [known, own] = [command.options.filter(isKnown), command.options.filter((option) => !isKnown(option))];
  for (const { flags, description } of own) described.add(flags + description);
  const lines = [
    ...command.registeredArguments.map((each) => `- ${code(each.name())}: ${plain(each.description)}`),
    ...own.map(({ flags, description, argChoices }) => {
      return `- ${code(flags)}: ${plain(description)}${argChoices ? ` (${argChoices.join(', ')})` : ''}`;
    }),
    ...(known.length ? [`- As above: ${known.map(({ long }) => code(long)).join(', ')}`] : []),
  ];
  const usage = code(`rolelens ${command.name()} ${command.usage()}`);
  return [`### ${command.name()}`, `${usage}\\\n${sentence(command.description())}`, lines.join('\n')].join('\n\n');
}

/** What a field may hold, or each item of its list. */
function formsOf(shape: Shape): Shape[] {
  const inner = [shape.items ?? [], shape.anyOf ?? [], shape.oneOf ?? []].flat();
  return [shape, ...inner.flatMap((each) => (typeof each === 'object' ? formsOf(each) : []))];
}

/** `listed` has the path of each set of fields that was written out, so that a repeated one refers to it. */
function fieldLines({ properties = {}, required = [] }: Shape, path: string[], listed: Map<string, string>): string[] {
  const indent = '  '.repeat(path.length);
  const bare: string[] = [];
  const lines = Object.entries(properties).flatMap(([name, field]) => {
    if (typeof field !== 'object' || name === '$schema') return [];
    const forms = formsOf(field);
    const here = [...path, name];
    const label = `${required.includes(name) ? `**${code(name)}**` : code(name)}${field.type === 'array' ? '[]' : ''}`;
    const values = forms.flatMap((form) => form.enum ?? form.const ?? []);
    const objects = forms.filter((form) => form.properties);
    const fields = JSON.stringify(objects.map((form) => [form.properties, form.required]));
    const earlier = objects.length ? listed.get(fields) : undefined;
    if (!earlier) listed.set(fields, here.join('.'));
    const text = [
      ...forms.flatMap(({ description }) => (description ? plain(description) : [])).slice(0, 1),
      ...(values.length ? [`${values.map(code).join(', ')}.`] : []),
      ...(earlier ? [`Fields as in ${code(earlier)}.`] : []),
    ].join(' ');
    const inner = earlier ? [] : objects.flatMap((form) => objectLines(form, objects.length > 1, here, listed));
    if (text || inner.length) return [`${indent}- ${label}${text && `: ${text}`}`, ...inner];
    bare.push(label);
    return [];
  });
  return [...(bare.length ? [`${indent}- ${bare.join(', ')}`] : []), ...lines];
}

function objectLines(form: Shape, isAlternative: boolean, path: string[], listed: Map<string, string>): string[] {
  const lines = fieldLines(form, path, listed);
  if (!isAlternative) return lines;
  const lead = `${'  '.repeat(path.length)}- ${plain(form.description ?? 'One form:')}`;
  return lines.length === 1 ? lines : [lead, ...lines.map((line) => `  ${line}`)];
}

/** The text of the reference page, from the commands' help and the formats' schemas. */
export function reference(): string {
  const described = new Set<string>();
  const formats = Object.entries({ ...FORMATS, report: reportSchema }).flatMap(([name, format]) => [
    `### ${sentence(name).slice(0, -1)}`,
    fieldLines(z.toJSONSchema(format, { io: 'input' }), [], new Map()).join('\n'),
  ]);
  const blocks = [
    '# Reference',
    'Every command and every field. `npm run schemas` writes this page from the code. [Formats](formats.md) has examples, and says how the fields work together.',
    '## Commands',
    ...createProgram().commands.map((command) => commandSection(command, described)),
    '## Fields',
    'A field in bold is required, and [] marks a list.',
    ...formats,
  ];
  return `${blocks.join('\n\n')}\n`;
}
