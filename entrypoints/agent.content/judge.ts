import { asHeld } from '@/shared/account/viewed-roles';
import { createDecider } from '@/shared/decision/decider';
import { decideRequirement } from '@/shared/decision/requirement';
import type { Context, Decider, Decision } from '@/shared/decision/types';
import type { AgentConfig, PageSummary } from '@/shared/messages/tab';
import { factsFrom } from '@/shared/page/facts';
import { comparisonMark, differ, markFor, type Mark } from '@/shared/page/marks';
import { createSeenTest, type SeenHere, type SeenState } from '@/shared/page/seen';
import type { Bound } from '@/shared/page/types';
import type { LiveControl } from './agent-types';

/** Decides and marks controls for one view of one page. */
export interface Judge {
  decider?: Decider;
  contextOf: (control?: LiveControl) => Context;
  decisionOf: (control: LiveControl) => Decision | undefined;
  findingOf: (control: LiveControl) => PageSummary['findings'][number] | undefined;
  /** What the role's own page did with it. */
  seenOf: (control: LiveControl) => SeenState | undefined;
  markOf: (control: LiveControl) => Mark | undefined;
  /** What Apply does to it. */
  withholdingOf: (control: LiveControl) => Bound['withhold'] | undefined;
}

export function createJudge(
  { catalog, profile, view, user, alsoHolds }: AgentConfig,
  page: () => Context,
  summary: () => PageSummary | undefined,
): Judge {
  const persona = view?.mode === 'reference' ? undefined : view?.persona;
  const decider = catalog && persona && createDecider(catalog, asHeld(persona, alsoHolds));
  const other = catalog && view?.compareWith && createDecider(catalog, view.compareWith);
  const rowSources = profile?.facts?.filter(({ within }) => within === 'row') ?? [];

  function contextOf(control?: LiveControl, viewed = user): Context {
    const context = page();
    const facts = control?.row?.texts && factsFrom(rowSources, control.row.texts, viewed);
    return facts ? { ...context, facts: { ...context.facts, ...facts } } : context;
  }

  let seen: { here: SeenHere; test: ReturnType<typeof createSeenTest> } | undefined;

  function seenOf({ traits }: LiveControl): SeenState | undefined {
    const here = view?.mode === 'preview' ? summary()?.seen : undefined;
    if (!here) return undefined;
    if (here !== seen?.here) seen = { here, test: createSeenTest(here) };
    return seen.test(traits);
  }

  function decisionOf(control: LiveControl): Decision | undefined {
    const { bound } = control;
    const decision = decider && bound && decideRequirement(decider, bound.requires, contextOf(control));
    // What the role was really given outranks a guess at what the control needs.
    return bound?.inferred && differ(decision?.effect, seenOf(control)) ? undefined : decision;
  }

  function withholdingOf(control: LiveControl): Bound['withhold'] | undefined {
    if (decisionOf(control)?.effect === 'deny') return control.bound?.withhold;
    return seenOf(control)?.isWithheld ? 'hidden' : undefined;
  }

  const findingOf: Judge['findingOf'] = (control) =>
    summary()?.findings.find(
      ({ key, catalog: effect }) => key === control.key && effect === (decisionOf(control)?.effect ?? 'unknown'),
    );

  function markOf(control: LiveControl): Mark | undefined {
    const { bound, state } = control;
    const effect = decisionOf(control)?.effect;
    if (other) {
      const context = contextOf(control, view?.compareWith?.user ?? user);
      return comparisonMark(effect, bound && decideRequirement(other, bound.requires, context).effect);
    }
    if (findingOf(control)) return 'finding';
    // The role's own page is right to show a denied control disabled.
    const isAsItShouldBe = state === 'disabled' && (view?.mode === 'signed-in' || view?.narrowed);
    const mark = isAsItShouldBe ? undefined : markFor(effect, bound?.withhold, seenOf(control));
    return mark ?? (view?.showUnchecked && (effect ?? 'unknown') === 'unknown' ? 'unchecked' : undefined);
  }

  return { decider, contextOf, decisionOf, findingOf, seenOf, markOf, withholdingOf };
}
