import { create } from 'zustand';
import { sendMessage } from '@/entrypoints/common/messaging';
import type { BindingEdit } from '@/shared/binding/edits';
import type { BindingEffect, BindingState, Chosen } from '@/shared/messages/binding';
import { usePanel } from './panel';

/** Mirrors what the worker knows of binding in the panel's tab. */
export const useBinding = create<{
  work?: BindingState;
  /** Edits that wait for the user's yes, since they change the findings. */
  proposal?: { edits: BindingEdit[]; effect: BindingEffect };
  /** What takes back the latest edits. */
  undo?: BindingEdit[];
}>(() => ({}));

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

export const chooseSuggested = (chosen: Chosen): void =>
  inTab((tabId) => sendMessage('binding.choose', { tabId, chosen }));

function inverseOf(edit: BindingEdit): BindingEdit[] {
  if (edit.kind === 'bind') return [{ kind: 'forget', match: edit.target.match }];
  if (edit.kind === 'reject') return [{ kind: 'restore', match: edit.match }];
  const before = usePanel.getState().profile?.bindings.find(({ id }) => edit.kind === 'rebind' && id === edit.id);
  return before ? [{ kind: 'rebind', id: before.id, requires: before.requires }] : [];
}

async function save(tabId: number, edits: BindingEdit[]): Promise<void> {
  const undo = edits.flatMap(inverseOf);
  await sendMessage('binding.edit', { tabId, edits });
  await sendMessage('binding.choose', { tabId });
  useBinding.setState({ proposal: undefined, undo });
}

/** Saves the user's choice for some controls, and asks first where that changes the findings. */
export function proposeEdits(edits: BindingEdit[]): void {
  inTab(async (tabId) => {
    const effect = await sendMessage('binding.effect', { tabId, edits });
    if (!effect.added && !effect.removed) return save(tabId, edits);
    await sendMessage('binding.choose', { tabId });
    useBinding.setState({ proposal: { edits, effect } });
  });
}

export const saveProposal = (): void => inTab((tabId) => save(tabId, useBinding.getState().proposal?.edits ?? []));

export function undoEdits(): void {
  editBindings(...(useBinding.getState().undo ?? []));
  useBinding.setState({ undo: undefined });
}
