import fc from 'fast-check';
import { builtInCatalogs } from '@/catalogs';
import { catalogWith } from '../catalog/examples';

const CAPABILITIES = ['a', 'b', 'c', '__proto__'];
const ROLES = ['r0', 'r1', 'r2', 'r3', '<img onerror>'];
const FACTS = [
  { id: 'own', label: 'own' },
  { id: 'locked', label: 'locked', default: false },
  { id: 'tier', label: 'tier', values: ['low', 'mid', 'high'] },
];
const LEVELS = [{ id: 'top' }, { id: 'org' }, { id: 'folder', nests: true }];

const optional = (arbitrary, freq = 2) => fc.option(arbitrary, { nil: undefined, freq });
const rarely = (arbitrary) => fc.oneof({ weight: 4, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
export const valuesOf = (fact) => fact.values ?? [true, false];

const condition = fc.constantFrom(...FACTS).chain((fact) =>
  fc.record({
    fact: fc.constant(fact.id),
    is: fc.subarray(valuesOf(fact), { minLength: 1, maxLength: valuesOf(fact).length - 1 }),
  }),
);

const grant = fc.record({
  capabilities: fc.subarray(CAPABILITIES, { minLength: 1, maxLength: 2 }),
  effect: fc.constantFrom('allow', 'allow', 'deny', 'unknown'),
  when: optional(fc.array(condition, { minLength: 1, maxLength: 2 }), 4),
});

const level = optional(fc.constantFrom(...LEVELS.map(({ id }) => id)));

/** A role contains only later ones, so there is no cycle. */
const role = (name, at) =>
  fc.record({
    name: fc.constant(name),
    level,
    contains: fc.subarray(ROLES.slice(at + 1)),
    allow: fc.subarray(CAPABILITIES, { maxLength: 2 }),
    grants: fc.array(grant, { maxLength: 2 }),
    otherwise: rarely(fc.constant('unknown')),
    givesWay: rarely(fc.constant('It gives way.')),
    supersedes: rarely(
      fc.record({
        roles: fc.subarray(ROLES.toSpliced(at, 1), { minLength: 1 }),
        beyond: fc.constantFrom('deny', 'unknown'),
        note: fc.constant('It supersedes.'),
      }),
    ),
  });

const generated = fc
  .record({
    capabilities: fc.tuple(...CAPABILITIES.map((name) => fc.record({ name: fc.constant(name), level }))),
    roles: fc.tuple(...ROLES.map(role)),
    rules: fc.array(grant, { maxLength: 2 }),
    administration: fc.record({ by: fc.constant('An admin'), oneRole: fc.boolean() }),
  })
  .map((fields) => catalogWith({ facts: FACTS, levels: LEVELS, ...fields }));

export const scope = fc.array(fc.constantFrom('x', 'y', 'xy'), { maxLength: 3 }).map((path) => path.join('/'));

/** A generated or built-in catalog, with a persona and a question that suit it. */
export const situation = fc.oneof(generated, generated, fc.constantFrom(...builtInCatalogs)).chain((catalog) => {
  const capability = fc.constantFrom(...catalog.capabilities.map(({ id, name }) => id ?? name));
  const roleName = fc.constantFrom(...catalog.roles.map(({ name }) => name));
  const facts = Object.fromEntries((catalog.facts ?? []).map((fact) => [fact.id, fc.constantFrom(...valuesOf(fact))]));
  const assignment = fc.record({ role: roleName, scope: fc.oneof(fc.constant(''), scope) });
  return fc.record({
    catalog: fc.constant(catalog),
    capability,
    second: capability,
    persona: fc.record({ assignments: fc.array(assignment, { minLength: 1, maxLength: 3 }) }),
    context: fc.record({ scope, facts: fc.record(facts, { requiredKeys: [] }) }),
  });
});
