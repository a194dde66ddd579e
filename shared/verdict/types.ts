import type { Context, Decision, Effect, Requirement } from '@/shared/decision/types';
import type { Evidence } from '@/shared/evidence/types';

export const FINDINGS = [
  'backend-open',
  'over-granted',
  'exposed-control',
  'backend-refuses',
  'under-granted',
  'missing-control',
  'should-be-hidden',
] as const;

export type Verdict = (typeof FINDINGS)[number] | 'needs-review' | 'agrees' | 'unverified';
export type PageSide = 'offered' | 'disabled' | 'absent' | 'unknown';
export type BackendSide = 'allowed' | 'refused' | 'unknown';

export function isFinding(verdict: Verdict): boolean {
  return (FINDINGS as readonly Verdict[]).includes(verdict);
}

/** The cross-check of one control for one persona. */
export interface ControlResult {
  /** The control's key, with its effect added where its rows are decided differently. Unique on a page. */
  id: string;
  key: string;
  /** The persona, as `personaLabel` writes it. */
  role: string;
  /** The page's pattern. */
  page: string;
  pageUrl: string;
  section: string;
  name: string;
  controlRole: string;
  /** It is in the site's navigation, header or footer. */
  navigation?: boolean;
  /** The names of the controls that reveal it, outermost first. */
  openedBy: string[];
  instances: number;
  /** The first few rows that it is in. */
  rows: string[];
  bindingId?: string;
  requires?: Requirement;
  /** The requirement in words, or null for an unbound control. */
  capability: string | null;
  /** For a control with no sure binding: the capabilities that its look suggests, in words. */
  suggested?: string[];
  /** Why it was bound so, where no binding of the profile's says it. */
  why?: string;
  inferred?: boolean;
  /** The finding that it gives once other roles confirm its inferred binding. Until then it needs review. */
  unconfirmed?: Pick<ControlResult, 'verdict' | 'summary'>;
  withhold?: 'hidden' | 'disabled';
  context: Context;
  decision?: Decision;
  catalog: Effect;
  ui: PageSide;
  backend: BackendSide;
  verdict: Verdict;
  /** What the verdict rests on and what was not seen, in a sentence or two. */
  summary: string;
  /** The page evidence comes from a narrowed preview. */
  simulated?: boolean;
  evidence: Evidence[];
}

export interface Coverage {
  controls: number;
  /** How many controls each source is known for. */
  catalog: number;
  page: number;
  backend: number;
}

/** The `controlRole` of a result for a capability that the backend spoke on, and for which no control was seen. */
export const NO_CONTROL = 'capability';
