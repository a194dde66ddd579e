import { foldName } from '@/shared/catalog/names';
import type { Capability, Fact, Grant, Role } from '@/shared/catalog/schema';
import type { DraftTable, Reading } from '../draft';
import type { Content } from '../exports/grants';
import { wordsOf } from '../words/word-list';
import { holdingsOf, type Holdings } from './holdings';
import { mergeTables, type MergedCapability } from './merge';

/** Gives each name once, and a number after it from then on. */
function uniqueNames(numbered: (name: string, count: number) => string): (name: string) => string {
  const counts = new Map<string, number>();
  return function unique(name): string {
    const count = (counts.get(foldName(name)) ?? 0) + 1;
    counts.set(foldName(name), count);
    return count === 1 ? name : unique(numbered(name, count));
  };
}

function capabilitiesOf(merged: MergedCapability[], hasSeveralTables: boolean): Capability[] {
  const uses = new Map<string, number>();
  for (const { name } of merged) uses.set(foldName(name), (uses.get(foldName(name)) ?? 0) + 1);
  const unique = uniqueNames((name, count) => `${name} (${count})`);
  return merged.map(({ name, note, aliases, table, ...label }) => {
    const section =
      label.section ?? (hasSeveralTables && table.rolesIn !== 'title' ? table.title || undefined : undefined);
    const id = unique(section && uses.get(foldName(name)) !== 1 ? `${section}: ${name}` : name);
    return { name, id: id === name ? undefined : id, section, aliases: aliases.size ? [...aliases] : undefined, note };
  });
}

const OWN = /^(only )?(their |your )?(own|self)( \w+)?( only)?$/i;

/** One fact for each distinct condition, named after its first words. */
function factKeeper(): { facts: Map<string, Fact>; idOf(condition?: string): string } {
  const facts = new Map<string, Fact>();
  const unique = uniqueNames((name, count) => `${name}${count}`);
  const make = (condition: string): Fact => {
    if (condition === 'own') return { id: unique('own'), label: 'the item is the user’s own' };
    const [first = 'condition', ...rest] = wordsOf(condition).slice(0, 4);
    const id = unique(first + rest.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(''));
    return { id, label: `the condition “${condition}” is met`, opposite: `the condition “${condition}” is not met` };
  };
  return {
    facts,
    idOf(note = 'not stated') {
      const condition = OWN.test(note) ? 'own' : note;
      const fact = facts.get(condition) ?? make(condition);
      facts.set(condition, fact);
      return fact.id;
    },
  };
}

function grantOf(
  { effect, printed, note }: Reading,
  idOf: (condition?: string) => string,
): Omit<Grant, 'capabilities'> {
  if (effect === 'conditional') return { effect: 'allow', when: [{ fact: idOf(note), is: [true] }] };
  if (effect !== 'unknown') return { effect, note };
  return { effect, note: note ?? (printed ? `Its cell, “${printed}”, could not be read.` : 'Its cell is empty.') };
}

/** The included tables as a catalog's content. A role and a capability that no table has together are unknown. */
export function contentOfTables(drafts: DraftTable[]): Content {
  const tables = drafts.filter(({ included }) => included);
  const merged = mergeTables(tables);
  const capabilities = capabilitiesOf(merged.capabilities, tables.length > 1);
  const ids = capabilities.map(({ id, name }) => id ?? name);
  const { facts, idOf } = factKeeper();
  const roleOf = ({ role: { name, aliases, note, section }, allow, byReading, hasGaps }: Holdings): Role => {
    const grants = new Map<string, Grant>();
    for (const [reading, list] of byReading) {
      const grant = grantOf(reading, idOf);
      const key = JSON.stringify(grant);
      const same = grants.get(key) ?? { capabilities: [], ...grant };
      for (const id of list) same.capabilities.push(id);
      grants.set(key, same);
    }
    return {
      name,
      aliases: aliases.length ? aliases : undefined,
      description: note,
      kind: section,
      allow,
      grants: grants.size ? [...grants.values()] : undefined,
      otherwise: hasGaps ? 'unknown' : undefined,
    };
  };
  const roles = holdingsOf(merged.roles, merged.capabilities, ids).map(roleOf);
  return { facts: facts.size ? [...facts.values()] : undefined, capabilities, roles };
}
