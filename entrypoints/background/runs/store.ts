import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { parseRun, type Run } from '@/shared/report/run/schema';
import { InputError, messageOf } from '@/shared/util/input-error';
import { inTurn } from '../in-turn';

interface Stores extends DBSchema {
  runs: { key: string; value: unknown };
  /** Apart from their run, which is written again at every change. */
  pictures: { key: [runId: string, findingId: string]; value: string };
}

interface Loaded {
  database: IDBPDatabase<Stores>;
  runs: Map<string, Run>;
  /** Damaged and newer records stay where they are, and are never written to. */
  unreadable: string[];
}

export interface RunStore {
  list(): Promise<{ runs: Run[]; unreadable: string[] }>;
  get(id: string): Promise<Run>;
  add(run: Run, pictures?: Record<string, string>): Promise<void>;
  /** Changes run one after another. True if this one changed anything. */
  update(id: string, change: (run: Run) => Run): Promise<boolean>;
  remove(id: string): Promise<void>;
  pictured(id: string): Promise<Set<string>>;
  pictures(id: string, findingId?: string): Promise<Record<string, string>>;
  addPicture(id: string, findingId: string, picture: string): Promise<void>;
}

// An array sorts after every string, so this covers each finding of a run.
const picturesOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id], [id, []]);

async function load(name: string): Promise<Loaded> {
  // No database version is asked for, so that one which a later RoleLens raised does not lock out every run.
  const database = await openDB<Stores>(name, undefined, {
    upgrade(created) {
      created.createObjectStore('runs');
      created.createObjectStore('pictures');
    },
  });
  const loaded: Loaded = { database, runs: new Map(), unreadable: [] };
  for (const id of await database.getAllKeys('runs')) {
    try {
      loaded.runs.set(id, parseRun(await database.get('runs', id), 'A stored run was set aside'));
    } catch (error) {
      loaded.unreadable.push(messageOf(error));
    }
  }
  return loaded;
}

export function createRunStore(name = 'rolelens-runs'): RunStore {
  let loading: Promise<Loaded> | undefined;

  const loaded = (): Promise<Loaded> => (loading ??= load(name));

  const alone = <T>(work: () => Promise<T>): Promise<T> => inTurn(name, work);

  async function get(id: string): Promise<Run> {
    const run = (await loaded()).runs.get(id);
    if (!run) throw new InputError('That run has been deleted.');
    return run;
  }

  async function save(run: Run, pictures: Record<string, string> = {}): Promise<void> {
    const { database, runs } = await loaded();
    const transaction = database.transaction(['runs', 'pictures'], 'readwrite');
    const write = async (): Promise<unknown> =>
      Promise.all([
        transaction.objectStore('runs').put(run, run.id),
        ...Object.entries(pictures).map(([id, picture]) =>
          transaction.objectStore('pictures').put(picture, [run.id, id]),
        ),
      ]);
    await Promise.all([write(), transaction.done]).catch((error: unknown) => {
      throw new InputError(
        `The run was not saved, and stays as it was. The browser's storage may be full (${messageOf(error)}).`,
      );
    });
    runs.set(run.id, run);
  }

  return {
    get,
    list: async () => ({ runs: [...(await loaded()).runs.values()], unreadable: (await loaded()).unreadable }),
    add: (run, pictures) => alone(() => save(run, pictures)),
    update: (id, change) =>
      alone(async () => {
        const before = await get(id);
        const after = change(before);
        if (JSON.stringify(after) === JSON.stringify(before)) return false;
        await save({ ...after, revision: before.revision + 1 });
        return true;
      }),
    remove: (id) =>
      alone(async () => {
        const { database, runs } = await loaded();
        await Promise.all([database.delete('runs', id), database.delete('pictures', picturesOf(id))]);
        runs.delete(id);
      }),
    async pictured(id) {
      const keys = await (await loaded()).database.getAllKeys('pictures', picturesOf(id));
      return new Set(keys.map(([, findingId]) => findingId));
    },
    async pictures(id, findingId) {
      const { store } = (await loaded()).database.transaction('pictures');
      const found: [string, string][] = [];
      for await (const { key, value } of store.iterate(findingId ? [id, findingId] : picturesOf(id)))
        found.push([key[1], value]);
      return Object.fromEntries(found);
    },
    addPicture: (id, findingId, picture) =>
      alone(async () => {
        const run = await get(id);
        await save({ ...run, revision: run.revision + 1 }, { [findingId]: picture });
      }),
  };
}

export const runStore = createRunStore();
