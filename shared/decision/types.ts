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
  /** The app has scopes, but this one could not be read. An answer that depends on it is conditional on `scope`. */
  scopeUnknown?: boolean;
  facts?: Facts;
}

export interface Reason {
  text: string;
  source?: { title: string; url?: string };
}

export interface Decision {
  effect: Effect;
  /** The deciding one comes first. */
  reasons: readonly Reason[];
  /** From the assigned role to the contained one whose cell decided. None where no role's cell did. */
  chain?: readonly string[];
  /** What a conditional decision waits for. */
  missingFacts: readonly string[];
}

export interface Requirement {
  allOf?: string[];
  anyOf?: string[];
  /** One of `anyOf` is needed, and nothing tells which. They decide only where they all give the same answer. */
  unsure?: boolean;
}

/** Answers for one persona. A capability that the catalog lacks is `unknown`. */
export type Decider = (capability: string, context?: Context) => Decision;
