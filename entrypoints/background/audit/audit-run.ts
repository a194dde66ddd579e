import type { Site } from '@/shared/account/site';
import type { Catalog } from '@/shared/catalog/schema';
import { personaLabel } from '@/shared/decision/persona';
import type { Audit, Observed } from '@/shared/explore/visit/observe';
import type { AuditAccount } from '@/shared/explore/visit/plan';
import type { Reference } from '@/shared/explore/visit/reference';
import { recordOf } from '@/shared/explore/visit/session';
import type { Entry } from '@/shared/record/entries';
import { newRun, withRoleOf } from '@/shared/report/run/run';
import { notifyPanels } from '../panels';
import { addToRun, forgetRecordOf, markChanged } from '../runs/run-judges';
import { runStore } from '../runs/store';

export const UNFINISHED = 'The audit ended early, so it did not see the whole app.';

/** What a role's read brought counts only once it is known not to be public, which is asked after the last page. */
const withoutReads = (entries: Entry[]): Entry[] => entries.filter(({ kind }) => kind !== 'read');

/** The run in which an audit keeps what it sees, page by page, so that it outlasts any end. */
export interface AuditRun {
  id: string;
  watcher: NonNullable<Audit['watcher']>;
  /** Takes out all that an account was shown, since nobody knows when its sign-in ended. */
  drop: (account: AuditAccount) => void;
  finish: (notes: string[], isWhole: boolean) => Promise<void>;
}

export async function createAuditRun(
  site: Site,
  catalog: Catalog | undefined,
  reference: Reference,
): Promise<AuditRun> {
  // A recording run would also take what the user's own tabs see, and what mapping does to the admin's pages.
  const run = { ...newRun(site, catalog), status: 'stopped' as const, notes: [UNFINISHED] };
  const { id } = run;
  await runStore.add(run);
  const observed: Observed[] = [];
  const dropped = new Set<AuditAccount>();
  let last: Promise<void> = Promise.resolve();
  let since = 0;

  async function remove({ persona }: AuditAccount): Promise<void> {
    const label = personaLabel({ assignments: persona.assignments });
    await runStore.update(id, (now) => ({ ...now, roles: now.roles.filter(({ role }) => role !== label) }));
    await forgetRecordOf(id, label);
    markChanged(id);
    notifyPanels();
  }

  return {
    id,
    watcher: {
      onObserved: (each) => void observed.push(each),
      async onPage(session) {
        const { isReference, persona } = session.account;
        if (isReference) return;
        const from = since;
        since = Date.now();
        await runStore.update(id, (now) => withRoleOf(now, persona));
        const own = [...(await recordOf(session, from || undefined)).values()].flat();
        await addToRun(id, [...reference.entries(), ...withoutReads(own)]);
      },
    },
    drop(account) {
      dropped.add(account);
      last = last.then(() => remove(account));
    },
    async finish(notes, isWhole) {
      await last;
      const own = observed.flatMap(({ account, entries }) => (dropped.has(account) ? [] : entries));
      await addToRun(id, [...reference.entries(), ...(isWhole ? own : withoutReads(own))]);
      await runStore.update(id, (now) => ({ ...now, notes }));
    },
  };
}
