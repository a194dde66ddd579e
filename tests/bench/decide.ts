import { createMongoAbility } from '@casl/ability';
import orchestrator from '@/catalogs/orchestrator/catalog.json';
import { parseCatalog } from '@/shared/catalog/parse';
import { createDecider } from '@/shared/decision/decider';
import { median } from './trace';

const ROUNDS = 21;
const PASSES = 500;

/**
 * Asks every Orchestrator capability of one paired persona in a subfolder, of our decider and of CASL. CASL gets its
 * easiest case: the allowed capabilities as plain rules, with no scope to test. Gives the median nanoseconds a question.
 */
export function measureDecide(): { ours: number; casl: number } {
  const catalog = parseCatalog(orchestrator, 'orchestrator');
  const decide = createDecider(catalog, {
    assignments: [{ role: 'Allow to be Automation Developer' }, { role: 'Automation Developer', scope: 'Finance' }],
  });
  const context = { scope: 'Finance/Payroll', facts: { robotAccount: false } };
  const questions = catalog.capabilities.map(({ name }) => {
    const [subject, action] = name.split('.');
    return { name, subject, action };
  });
  const allowed = questions.filter(({ name }) => decide(name, context).effect === 'allow');
  const ability = createMongoAbility(allowed.map(({ subject, action }) => ({ subject, action })));

  // Each has a loop of its own, so that neither pays for a call site that the other has made polymorphic.
  function ours(): number {
    let yes = 0;
    for (const { name } of questions) if (decide(name, context).effect === 'allow') yes++;
    return yes;
  }
  function casl(): number {
    let yes = 0;
    for (const { action, subject } of questions) if (ability.can(action, subject)) yes++;
    return yes;
  }
  function time(pass: () => number): number {
    const start = performance.now();
    for (let at = 0; at < PASSES; at++) {
      if (pass() !== allowed.length) throw new Error(`${pass.name} gave other answers than expected`);
    }
    return ((performance.now() - start) * 1e6) / (PASSES * questions.length);
  }

  // The two take turns, so that load on the machine falls on both. The first rounds only warm up.
  const rounds = Array.from({ length: ROUNDS + 3 }, () => ({ ours: time(ours), casl: time(casl) })).slice(3);
  return { ours: median(rounds.map((round) => round.ours)), casl: median(rounds.map((round) => round.casl)) };
}
