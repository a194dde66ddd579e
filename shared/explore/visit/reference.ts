import type { Entry } from '@/shared/record/entries';
import { mergeInto, ownerOf, REFERENCE, type SiteRecord } from '@/shared/record/merge';
import { recordOf, type Session } from './session';

/** What the admin has been shown so far, for the other accounts' browsers and for the verdicts. */
export interface Reference {
  /** Takes in what the admin's browser has recorded since a time, or at all. */
  collect: (session: Session, since?: number) => Promise<void>;
  /** Gives a browser what it has not been given yet. */
  share: (session: Session) => Promise<void>;
  entries: () => Entry[];
}

/** The plan says who the reference is, so no account is to be taken for it by its name or its cookies. */
const nameless = (entry: Entry): Entry => ({
  ...entry,
  account: { ...entry.account, user: undefined, signIn: undefined },
});

export function createReference(): Reference {
  const record: SiteRecord = new Map();
  const batches: { siteId: string; reference: Entry[] }[] = [];
  const shared = new WeakMap<Session, number>();
  return {
    entries: () => [...record.values()],
    async collect(session, since) {
      for (const [siteId, entries] of await recordOf(session, since)) {
        const taken = mergeInto(record, entries.filter((each) => ownerOf(each) === REFERENCE).map(nameless));
        // Replies are compared once the walk is over, and no role's browser needs them before.
        batches.push({ siteId, reference: taken.filter(({ kind }) => kind !== 'read') });
      }
    },
    async share(session) {
      const due = batches.slice(shared.get(session) ?? 0);
      shared.set(session, batches.length);
      for (const batch of due) await session.extension.send('reference.import', batch);
    },
  };
}
