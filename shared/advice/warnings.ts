import { distance } from 'fastest-levenshtein';
import { indexCatalog } from '@/shared/catalog/index-catalog';
import { foldName } from '@/shared/catalog/names';
import type { Catalog, Role } from '@/shared/catalog/schema';
import { effectsOf } from '@/shared/decision/matrix';
import { assignmentOf } from '@/shared/decision/persona';
import { assignmentByName } from '@/shared/decision/quick-assignment';
import { covers, pathOf } from '@/shared/decision/scope';
import type { Assignment, Persona } from '@/shared/decision/types';
import { changed, comparePersonas } from './compare';
import { placeRole } from './role-change';
import { assignmentList, capabilityList, listOf } from './words';

export interface Warning {
  kind:
    | 'unknown-role'
    | 'elsewhere'
    | 'half-pair'
    | 'deprecated'
    | 'wrong-level'
    | 'overruled'
    | 'two-roles'
    | 'gives-nothing';
  text: string;
  fix?: { label: string; assignments: Assignment[] };
}

interface Held {
  catalog: Catalog;
  persona: Persona;
  assignment: Assignment;
  role: Role;
  /** The persona's other assignments that the catalog knows. */
  others: { assignment: Assignment; role: Role }[];
}

function replacing({ assignments }: Persona, old: Assignment, added: Assignment[]): Assignment[] {
  return assignments.flatMap((each) => (each === old ? added : [each]));
}

function halfPair({ catalog, persona, assignment, role, others }: Held): Warning | undefined {
  const partner = indexCatalog(catalog).role(role.pairsWith ?? '');
  if (!partner || others.some((other) => other.role === partner)) return undefined;
  const level = partner.level ? ` at the ${partner.level} level` : '';
  const assignments = [...persona.assignments, placeRole(catalog, partner, assignment.scope)];
  const text = `“${role.name}” is half of a pair: it is meant to go with “${partner.name}”${level}.`;
  return { kind: 'half-pair', text, fix: { label: `Add “${partner.name}”`, assignments } };
}

/** The sources promise that a replacement is the same. The tables say what would really change. */
function deprecated({ catalog, persona, assignment, role }: Held): Warning | undefined {
  if (!role.deprecated) return undefined;
  const lead = [`${role.name} is deprecated.`, role.deprecated.note ?? []].flat();
  const roles = (role.deprecated.replacement ?? []).flatMap((name) => indexCatalog(catalog).role(name) ?? []);
  if (!roles.length) return { kind: 'deprecated', text: lead.join(' ') };
  const added = roles.map((each) => placeRole(catalog, each, assignment.scope));
  const context = { scope: assignment.scope };
  const differences = comparePersonas(catalog, { assignments: [assignment] }, { assignments: added }, context);
  const parts = (['gained', 'lost', 'unsure'] as const).flatMap((change) => {
    const list = capabilityList(catalog, changed(differences, change), 3);
    return list ? [`${{ gained: 'adds', lost: 'takes away', unsure: 'may change' }[change]} ${list}`] : [];
  });
  const text = [...lead, `Its replacement, ${assignmentList(added)}, ${parts.join('; ') || 'changes nothing'}.`];
  const local = roles.find(({ level }) => indexCatalog(catalog).depthOf(level));
  if (local && role.givesWay && !assignment.scope) {
    text.push(`But ${role.name} counts in every ${local.level}, and ${local.name} only where it is assigned.`);
  }
  const held = new Set(persona.assignments.map((each) => assignmentList([each])));
  const missing = added.filter((each) => !held.has(assignmentList([each])));
  const fix = { label: `Replace ${role.name}`, assignments: replacing(persona, assignment, missing) };
  return { kind: 'deprecated', text: text.join(' '), fix };
}

function wrongLevel({ catalog, persona, assignment, role }: Held): Warning | undefined {
  const placed = placeRole(catalog, role, assignment.scope);
  if (!role.level || pathOf(placed.scope).length === pathOf(assignment.scope).length) return undefined;
  const text = `${role.name} belongs at the ${role.level} level. In ${assignment.scope} it gives less, or nothing.`;
  const label = placed.scope ? `Assign it in ${placed.scope}` : `Assign it at the ${role.level} level`;
  return { kind: 'wrong-level', text, fix: { label, assignments: replacing(persona, assignment, [placed]) } };
}

function overruled({ catalog, assignment, role, others }: Held): Warning | undefined {
  const index = indexCatalog(catalog);
  const over = others.find((other) => other.role.supersedes?.roles.some((name) => index.role(name) === role))?.role;
  if (over) return { kind: 'overruled', text: `${over.name} supersedes ${role.name}. ${over.supersedes?.note}` };
  const own = others.flatMap((other) => (index.depthOf(other.role.level) !== 0 && other.assignment.scope) || []);
  if (!role.givesWay || assignment.scope || !own.length) return undefined;
  return {
    kind: 'overruled',
    text: `In ${listOf([...new Set(own)])}, ${role.name} gives way to the roles assigned there.`,
  };
}

function twoRoles({ catalog, persona, assignment, role, others }: Held): Warning | undefined {
  if (!catalog.administration?.oneRole || role.suggest === false) return undefined;
  const at = (each: Assignment): number => persona.assignments.indexOf(each);
  const scope = (each: Assignment): string => pathOf(each.scope).join('/');
  const twin = others.find(
    (other) =>
      other.role.kind === role.kind &&
      scope(other.assignment) === scope(assignment) &&
      at(other.assignment) < at(assignment),
  );
  return (
    twin && { kind: 'two-roles', text: `A member holds one role here, not both ${twin.role.name} and ${role.name}.` }
  );
}

function givesNothing({ catalog, persona, assignment, role }: Held): Warning | undefined {
  if (persona.assignments.length > 1) return undefined;
  const effectOf = effectsOf(catalog, { assignments: [{ role: role.name }] });
  if (catalog.capabilities.some((capability) => effectOf(capability) !== 'deny')) return undefined;
  const { role: usual, note } = catalog.administration?.defaultRole ?? {};
  const fix = usual ? { label: `Add ${usual}`, assignments: [assignment, { role: usual }] } : undefined;
  return { kind: 'gives-nothing', text: `${role.name} alone gives nothing. ${note ?? ''}`.trim(), fix };
}

/** The share of a name's letters that may differ in a misspelling of it. */
const SLIPS = 1 / 4;

/** Only a misspelling is mended. Another name is another role, however many words the two share. */
function meantRole(catalog: Catalog, typed: string): string | undefined {
  const wanted = foldName(typed);
  return catalog.roles
    .map(({ name }) => ({ name, slips: distance(wanted, foldName(name)) }))
    .filter(({ name, slips }) => slips <= Math.ceil(name.length * SLIPS))
    .sort((a, b) => a.slips - b.slips)[0]?.name;
}

function unknownRole(catalog: Catalog, persona: Persona, assignment: Assignment): Warning {
  const text = `${catalog.name} has no role “${assignment.role}”, so what it gives is unknown.`;
  const meant = meantRole(catalog, assignment.role);
  if (!meant) return { kind: 'unknown-role', text };
  const assignments = replacing(persona, assignment, [assignmentOf(meant, assignment.scope)]);
  return { kind: 'unknown-role', text, fix: { label: `Use ${meant}`, assignments } };
}

/** Every control of the page would be marked as denied, which a mistyped scope does too. */
function heldElsewhere(catalog: Catalog, { assignments }: Persona, pageScope: string): Warning[] {
  const [here, scoped] = [pathOf(pageScope), assignments.filter(({ scope }) => scope)];
  const reaches = ({ scope }: Assignment): boolean => covers(pathOf(scope), here) || covers(here, pathOf(scope));
  if (!scoped.length || scoped.some(reaches)) return [];
  const text = `This page is in ${pageScope}, and the role is held only in ${listOf([...new Set(scoped.flatMap(({ scope }) => scope ?? []))])}.`;
  const moved = assignments.map((each) => (each.scope ? assignmentByName(catalog, each.role, pageScope) : each));
  return [{ kind: 'elsewhere', text, fix: { label: 'Assign it here', assignments: moved } }];
}

const CHECKS = [halfPair, deprecated, wrongLevel, overruled, twoRoles, givesNothing];

/** What is odd about a persona. None of it stops the persona from being viewed. */
export function personaWarnings(catalog: Catalog, persona: Persona, pageScope = ''): Warning[] {
  const looked = persona.assignments.map((assignment) => ({
    assignment,
    role: indexCatalog(catalog).role(assignment.role),
  }));
  const known = looked.flatMap(({ assignment, role }) => (role ? [{ assignment, role }] : []));
  const warnings = looked.flatMap(({ assignment, role }) => {
    if (!role) return [unknownRole(catalog, persona, assignment)];
    const others = known.filter((other) => other.assignment !== assignment);
    return CHECKS.flatMap((check) => check({ catalog, persona, assignment, role, others }) ?? []);
  });
  warnings.push(...heldElsewhere(catalog, persona, pageScope));
  return [...new Map(warnings.map((warning) => [warning.text, warning])).values()];
}
