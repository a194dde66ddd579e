import type { Operation } from '@/shared/record/entries';

/** An operation of the record, with the control and bindings that it bears on. It holds no credential. */
export interface Evidence extends Omit<Operation, 'kind' | 'cause' | 'changedAt'> {
  id: string;
  /** `why` in words. */
  reason: string;
  /** The control whose activation caused it, and that control's row. */
  controlKey?: string;
  row?: string;
  /** The bindings whose requests it matches. */
  bindingIds?: string[];
  /** The request changes nothing. */
  read?: boolean;
  /** When the activation that caused it came. Requests of one activation are weighed together. */
  causedAt?: number;
  /** It was made while the page handled the activation itself. */
  direct?: boolean;
  /** For a page load: a request of it broke down that succeeds for the admin, so the page may lack anything. */
  incomplete?: boolean;
  /** For a page load: it looks like a refusal, and could have another cause. No finding rests on it. */
  tentative?: boolean;
  /** Its reply holds data that the role's page withholds. */
  withheld?: boolean;
}

export const isSure = (entry: Pick<Evidence, 'class'>): boolean =>
  entry.class === 'allowed' || entry.class === 'refused';

/** Earliest first, and in the same order however the record was filled. */
export const byTime = (one: Evidence, other: Evidence): number => one.at - other.at || (one.id < other.id ? -1 : 1);
