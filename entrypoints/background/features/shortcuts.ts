import browser from 'webextension-polyfill';
import { foldName } from '@/shared/catalog/names';
import { assignmentByName } from '@/shared/decision/quick-assignment';
import { inTurn } from '../in-turn';
import { reportOf } from '../report';
import { tabContext } from '../tabs';
import { setView } from '../views';

/** Previews the role beside the viewed one. A signed-in view stays, since its account has only its own role. */
async function stepRole(tabId: number, step: 1 | -1): Promise<void> {
  const { view, page } = await reportOf(tabId, 'brief');
  const { catalog } = (await tabContext(tabId)) ?? {};
  if (!catalog || (view && view.mode !== 'preview')) return;
  const viewed = foldName(view?.persona.assignments[0]?.role ?? '');
  const at = catalog.roles.findIndex(({ name }) => foldName(name) === viewed);
  const role = catalog.roles.at((at < 0 && step < 0 ? -1 : at + step) % catalog.roles.length);
  if (!role) return;
  const persona = { user: view?.persona.user, assignments: [assignmentByName(catalog, role.name, page?.scope)] };
  await setView(tabId, { ...view, compareWith: undefined, mode: 'preview', persona });
}

/** By their names in the manifest. */
const COMMANDS: Record<string, (tabId: number) => Promise<void>> = {
  'next-role': (tabId) => stepRole(tabId, 1),
  'previous-role': (tabId) => stepRole(tabId, -1),
  exit: (tabId) => setView(tabId, undefined),
};

export function serveShortcuts(): void {
  browser.commands.onCommand.addListener((command, tab) => {
    const [run, tabId] = [COMMANDS[command], tab?.id];
    if (run && tabId !== undefined) void inTurn('shortcut', () => run(tabId));
  });
}
