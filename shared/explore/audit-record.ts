import type { Persona } from '@/shared/decision/types';
import { pageAddress } from '@/shared/page/address';
import type { Entry } from '@/shared/record/entries';
import type { Views } from '@/shared/report/schema';
import { digest } from '@/shared/util/digest';
import type { ControlResult } from '@/shared/verdict/types';
import { exploringNotes, type Explored } from './notes';
import { recordsOf, type Audit, type Observed, type Walk } from './visit/observe';
import type { AuditPage, AuditSite } from './visit/plan';
import { bindsAny, scanNotes, selectorNotes } from './visit/plan-checks';

/** Where one of the audit's pages took an account: to itself, and to wherever an `open` click led. */
export interface Visited {
  /** An index into the record's `pages`. */
  page: number;
  shown: { url: string; pattern: string }[];
}

export interface FindingPictures {
  close?: string;
  views?: Views;
}

export interface RecordedAccount {
  label: string;
  persona: Persona;
  visits: Visited[];
  entries: Entry[];
  /** By `pictureKey`. */
  pictures: Record<string, FindingPictures>;
}

/** All that an audit saw, as plain data with no verdict. The report is made of this alone. */
export interface AuditRecord {
  site: Pick<AuditSite, 'url' | 'catalog' | 'profile'>;
  pages: Pick<AuditPage, 'url' | 'path' | 'order' | 'isFound'>[];
  reference?: Pick<RecordedAccount, 'visits' | 'entries'>;
  accounts: RecordedAccount[];
  /** The catalog binds some control of these pages. */
  binds: boolean;
  explored?: Explored;
  /** Those that `explored` does not give. */
  notes: string[];
}

/** A finding's id depends on the audit's other pages, which a shard does not know. */
export const pictureKey = ({ pageUrl, id }: ControlResult): string => digest(`${pageAddress(pageUrl)} ${id}`);

export function recordOfWalk(
  { plan, reference, selectors }: Audit,
  { everyone, pages, explored, notes }: Walk,
): AuditRecord {
  const { url, catalog, profile } = plan.site;
  const visitsOf = ({ scans }: Observed): Visited[] =>
    scans.map(({ planned, records }) => ({
      page: pages.indexOf(planned),
      shown: records.map((each) => ({ url: each.url, pattern: each.pattern })),
    }));
  const admin = everyone.find(({ account }) => account.isReference);
  return {
    site: { url, catalog, profile },
    pages: pages.map((page) => ({ url: page.url, path: page.path, order: page.order, isFound: page.isFound })),
    reference: admin && { visits: visitsOf(admin), entries: reference.entries() },
    accounts: everyone
      .filter((observed) => observed !== admin)
      .map((observed) => {
        const { label, persona } = observed.account;
        return { label, persona, visits: visitsOf(observed), entries: observed.entries, pictures: {} };
      }),
    binds: bindsAny(recordsOf(everyone)),
    explored,
    notes: [
      ...notes.slice(explored ? exploringNotes(pages.length, explored).length : 0),
      ...everyone.flatMap((each) => scanNotes(each.account, each.scans)),
      ...selectorNotes(selectors, plan.pages),
    ],
  };
}
