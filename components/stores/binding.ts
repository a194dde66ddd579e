import { create } from 'zustand';
import { sendMessage } from '@/entrypoints/common/messaging';
import type { BindingEdit } from '@/shared/binding/edits';
import type { BindingState } from '@/shared/messages/binding';
import { usePanel } from './panel';

/** Mirrors what the worker knows of binding in the panel's tab. */
export const useBinding = create<{ work?: BindingState }>(() => ({}));

let latestRead = 0;

export async function readBinding(): Promise<void> {
  const { tabId, report } = usePanel.getState();
  const turn = ++latestRead;
  // The tab may have left the site since the report. The news of that reads again.
  const work =
    tabId === undefined || !report?.site
      ? undefined
      : await sendMessage('binding.state', { tabId }).catch(() => undefined);
  if (turn === latestRead) useBinding.setState({ work });
}

/** Does something in the panel's tab, and shows the outcome or the failure. */
export function inTab(work: (tabId: number) => Promise<unknown>): void {
  const { tabId, attempt, refresh } = usePanel.getState();
  if (tabId !== undefined) void attempt(() => work(tabId).then(() => refresh(true)));
}

export const editBindings = (...edits: BindingEdit[]): void =>
  inTab((tabId) => sendMessage('binding.edit', { tabId, edits }));

/** Opens the choice of a capability for a control, or with no key, closes it. */
export const chooseControl = (key?: string): void => inTab((tabId) => sendMessage('binding.choose', { tabId, key }));
