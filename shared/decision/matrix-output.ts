import type { Catalog } from '@/shared/catalog/schema';
import { effectsOfRole, matrixCells } from './matrix';
import type { Effect } from './types';

const CHUNK = 64 * 1024;
const LINE_WIDTH = 160;
const LABEL_WIDTH = 70;
const WORDS: Record<Effect, string> = { allow: 'yes', deny: '-', conditional: 'if', unknown: '?' };

/** In pieces, since the largest matrix is longer than a string can be. */
export function* matrixJson(catalog: Catalog): Generator<string> {
  let chunk = `{"catalog": ${JSON.stringify(catalog.id)}, "cells": [`;
  let joint = '';
  for (const cell of matrixCells(catalog)) {
    chunk += `${joint}\n  ${JSON.stringify(cell)}`;
    joint = ',';
    if (chunk.length < CHUNK) continue;
    yield chunk;
    chunk = '';
  }
  yield `${chunk}\n]}\n`;
}

/** A name from a file must not break the line or move the terminal's cursor. */
export const plainLine = (name: string): string => name.replace(/\p{Cc}+/gu, ' ');

/** A row a capability and a column a role. Where the roles' names do not fit a line, the columns are numbered. */
export function* matrixText(catalog: Catalog): Generator<string> {
  const longest = catalog.capabilities.reduce((width, { name }) => Math.max(width, name.length), 0);
  const labelWidth = Math.min(longest, LABEL_WIDTH);
  const names = catalog.roles.map((role) => plainLine(role.name));
  const numbered = labelWidth + names.join('  ').length > LINE_WIDTH;
  const heads = names.map((name, at) => (numbered ? String(at + 1) : name));
  const line = (label: string, cells: string[]): string => {
    const padded = cells.map((cell, at) => cell.padEnd(Math.max(heads[at]?.length ?? 0, WORDS.allow.length)));
    return `${[plainLine(label).padEnd(labelWidth), ...padded].join('  ').trimEnd()}\n`;
  };

  if (numbered) yield `${names.map((name, at) => `${at + 1}: ${name}\n`).join('')}\n`;
  yield line('', heads);
  const columns = catalog.roles.map((role) => effectsOfRole(catalog, role.name));
  let section: string | undefined;
  for (const capability of catalog.capabilities) {
    if (capability.section !== section) yield capability.section ? `\n[${plainLine(capability.section)}]\n` : '\n';
    section = capability.section;
    yield line(
      capability.name,
      columns.map((effectOf) => WORDS[effectOf(capability)]),
    );
  }
  yield `\n${Object.entries(WORDS)
    .map(([effect, word]) => `${word} ${effect}`)
    .join(', ')}\n`;
}
