import type { PageUpdate } from '@/shared/page/types';
import { nextTask } from './next-task';

/** Sends the page's updates to the worker, in the order in which they were made. */
export interface Reporter {
  /** For a page that may be about to unload. */
  sendNow: (update: PageUpdate) => void;
  /** Resolves when the update has left. */
  send: (update: PageUpdate) => Promise<void>;
  flush: () => void;
}

const LARGE = 2000;

/** Making a large update and serialising it would be one long task, so the page gets a turn between the two. */
export async function restAfter({ controls, rows }: PageUpdate): Promise<void> {
  if (controls.length + rows.length > LARGE) await nextTask();
}

export function createReporter(post: (update: PageUpdate) => void): Reporter {
  const waiting: PageUpdate[] = [];
  const flush = (): void => waiting.splice(0).forEach((update) => post(update));
  return {
    flush,
    sendNow(update) {
      flush();
      post(update);
    },
    async send(update) {
      waiting.push(update);
      await restAfter(update);
      flush();
    },
  };
}
