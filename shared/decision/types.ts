export type Effect = 'allow' | 'deny' | 'conditional' | 'unknown';

export type Facts = Readonly<Record<string, boolean | string>>;

export interface Assignment {
  role: string;
  /** A path such as `Finance/Payroll`. None means the top. */
  scope?: string;
}

export interface Persona {
  name?: string;
  /** The user's name as the app prints it, for facts such as ownership. */
  user?: string;
  assignments: Assignment[];
  facts?: Facts;
}

/** Where a question is asked, and what is known there. These facts outrank the persona's. */
export interface Context {
  scope?: string;
  facts?: Facts;
}

export interface Reason {
  text: string;
  source?: { title: string; url?: string };
}

export interface Decision {
  effect: Effect;
  reasons: readonly Reason[];
  /** What a conditional decision waits for. */
  missingFacts: readonly string[];
}

export interface Requirement {
  allOf?: string[];
  anyOf?: string[];
}

/** Answers for one persona. A capability that the catalog lacks is `unknown`. */
export type Decider = (capability: string, context?: Context) => Decision;
