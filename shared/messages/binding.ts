import type { DraftRow } from '@/shared/advice/draft-catalog';
import type { Seen } from '@/shared/binding/coverage';
import type { BindingEdit } from '@/shared/binding/edits';
import type { LearnedRequest } from '@/shared/binding/learned-requests';
import type { Suggestion } from '@/shared/binding/suggestions';
import type { Target } from '@/shared/binding/target';
import type { SeenControl } from '@/shared/page/types';

/** An element, as its page agent describes it. */
export interface Described {
  control: SeenControl;
  selector: string;
  /** How many elements the selector finds. */
  count: number;
}

/** A control whose capability the user is about to choose. */
export interface Chosen {
  control: SeenControl;
  target: Target;
  /** How many elements of the page its binding would cover. */
  count: number;
}

export interface BindingState {
  pointing?: boolean;
  chosen?: Chosen;
  learnedRequests: LearnedRequest[];
  seen: Seen;
  suggestions: Suggestion[];
  /** The roles whose own pages are in the site's record. */
  rolesSeen: string[];
}

/** How many findings some edits would add and remove. */
export interface BindingEffect {
  added: number;
  removed: number;
}

export interface BindingMessages {
  // From panels, to the worker.
  'binding.state'(data: { tabId: number }): BindingState;
  /** Changes the site's profile. A site with a catalog alone gets one. */
  'binding.edit'(data: { tabId: number; edits: BindingEdit[] }): void;
  'binding.effect'(data: { tabId: number; edits: BindingEdit[] }): BindingEffect;
  /** Puts what the roles were given into the site's profile. */
  'binding.keepSeen'(data: { tabId: number }): void;
  'binding.point'(data: { tabId: number; on: boolean }): void;
  /** A control of another page is given as `chosen`. With neither, drops the choice. */
  'binding.choose'(data: { tabId: number; key?: string; chosen?: Chosen }): void;
  'binding.forgetRequest'(data: { tabId: number; id: string }): void;
  /** Compares the signed-in account's pages with the admin's. */
  'binding.compare'(data: { tabId: number }): DraftRow[];
  /** `admin` names the first role of a new draft. */
  'binding.saveDraft'(data: { tabId: number; role: string; admin?: string; rows: DraftRow[] }): void;

  // From page agents, to the worker.
  /** With nothing, pointing was cancelled. */
  'binding.pointed'(data: { picked?: Described }): void;
  'binding.used'(data: {
    used: Omit<Described, 'count'>;
    page: { url: string; pattern: string };
    request: { method: string; url: string; operation?: string; read: boolean };
    itemNames: string[];
  }): void;

  // From the worker, to page agents.
  'page.describe'(data: { key: string }): Described | undefined;
}
