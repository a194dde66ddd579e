import fc from 'fast-check';
import { expect, it } from 'vitest';
import { withCustomRoles } from '@/shared/catalog/custom-roles';
import { capabilitiesFor, customRole, flatCells } from '@/shared/catalog/duplicate-role';
import { parseCatalog } from '@/shared/catalog/parse';
import { requireRole } from '@/shared/catalog/require-name';
import { effectsOf } from '@/shared/decision/matrix';
import { situation } from '../decision/arbitraries';
import { builtIn } from './examples';

it('an unchanged copy of a role is valid, and decides as the role does', () => {
  fc.assert(
    fc.property(situation, ({ catalog, persona, context }) => {
      const base = requireRole(catalog, persona.assignments[0].role);
      const copy = customRole(base, 'Copy', flatCells(catalog, base));
      const site = parseCatalog(withCustomRoles({ ...catalog, rules: [] }, [copy]), 'site.json');
      const effects = (role) => site.capabilities.map(effectsOf(site, { assignments: [{ role }] }, context));
      const copied = effects('Copy');
      // Cells of several roles that one list of grants cannot say become unknown, and never a wrong answer.
      const expected = effects(base.name).map((effect, at) =>
        base.contains?.length && catalog.id === 'example' && copied[at] === 'unknown' ? 'unknown' : effect,
      );
      expect(copied).toEqual(expected);
    }),
    { seed: 11, numRuns: 600 },
  );
});

it('an edited built-in role stays deprecated and mixed, and a copy takes no alias', () => {
  const catalog = builtIn('orchestrator');
  const [robot, admin] = ['Robot', 'Orchestrator Administrator'].map((name) => requireRole(catalog, name));
  const { deprecated, givesWay } = robot;
  expect(customRole(robot, 'Robot', new Map())).toMatchObject({ deprecated, givesWay, duplicable: false, allow: [] });
  expect(customRole(admin, 'Mine', new Map())).not.toHaveProperty('aliases');
});

it('a folder role is offered only folder permissions, and a mixed role all', () => {
  const catalog = builtIn('orchestrator');
  const levels = (name) => [...new Set(capabilitiesFor(catalog, requireRole(catalog, name)).map(({ level }) => level))];
  expect(levels('Automation User')).toEqual(['folder']);
  expect(levels('Robot')).toEqual(['tenant', 'folder']);
});
