/**
 * Keeps workers at a pile that their own work may add to. `doNext` must take its piece before it first waits. After a
 * failure no piece is begun, and the failure is thrown once the others have ended.
 */
export async function shareWork<Worker>(
  workers: readonly Worker[],
  hasWork: () => boolean,
  doNext: (worker: Worker) => Promise<void>,
): Promise<void> {
  const busy = new Map<Worker, Promise<unknown>>();
  const failures: unknown[] = [];
  for (;;) {
    for (const worker of workers) {
      if (busy.has(worker) || failures.length || !hasWork()) continue;
      const done = doNext(worker).catch((error: unknown) => failures.push(error));
      busy.set(
        worker,
        done.finally(() => busy.delete(worker)),
      );
    }
    if (!busy.size) break;
    await Promise.race(busy.values());
  }
  if (failures.length) throw failures[0];
}
