import { excerptFor } from '@/shared/catalog/excerpt';
import type { AnswerOf, DataOf, MessageType } from '@/shared/messages/map';
import type { AgentConfig } from '@/shared/state/types';
import { listProfiles } from './library/store';
import type { AgentSender } from './senders';
import { listTabs, tabContext, viewedUser, type TabContext } from './tabs';

/** A page that shows an alert, or is paused in the debugger, answers nothing until it goes on. */
const PATIENCE_MS = 5000;

type Extension = (context: TabContext, from: AgentSender) => Partial<AgentConfig> | Promise<Partial<AgentConfig>>;
const extensions: Extension[] = [];

/** Adds fields to what page agents are told. Declare them by merging into `AgentConfig`. */
export function extendConfig(extension: Extension): void {
  extensions.push(extension);
}

export async function configFor(from: AgentSender): Promise<AgentConfig | undefined> {
  const context = await tabContext(from.tabId);
  if (!context) return undefined;
  const { site, catalog, profile, state } = context;
  const viewed = [state.view?.persona, state.view?.compareWith].flatMap((persona) => persona?.assignments ?? []);
  const config: AgentConfig = {
    site,
    catalog:
      catalog &&
      excerptFor(
        catalog,
        viewed.map(({ role }) => role),
      ),
    profile,
    view: state.view,
    user: viewedUser(state.view, state.identity),
  };
  if (!site.profileId && !site.chosen && from.frameId === 0) {
    config.candidates = (await listProfiles()).flatMap(({ id, recognise }) => (recognise ? { id, ...recognise } : []));
  }
  for (const extension of extensions) Object.assign(config, await extension(context, from));
  return config;
}

/**
 * Sends to one frame, or to all, of which the first to answer counts. `reached` is false where no agent listens.
 * The messaging library leaves that case as an unchecked error, so this speaks its envelope directly.
 */
export async function askAgent<T extends MessageType>(
  tabId: number,
  type: T,
  data: DataOf<T>,
  frameId?: number,
): Promise<{ reached: boolean; answer?: AnswerOf<T> }> {
  const message = { type, data, timestamp: Date.now() };
  const answered = chrome.tabs
    .sendMessage<unknown, { res?: AnswerOf<T> } | undefined>(tabId, message, { frameId })
    .then(
      (reply) => ({ reached: reply !== undefined, answer: reply?.res }),
      () => ({ reached: false }),
    );
  let timer: ReturnType<typeof setTimeout> | undefined;
  const busy = new Promise<{ reached: boolean }>((resolve) => {
    timer = setTimeout(resolve, PATIENCE_MS, { reached: true });
  });
  return Promise.race([answered, busy]).finally(() => clearTimeout(timer));
}

/** Makes a tab's agents, or those of every tab, fetch their configuration again. */
export async function refreshAgents(tabId?: number): Promise<void> {
  const ids = tabId === undefined ? (await listTabs()).map((state) => state.tabId) : [tabId];
  await Promise.all(ids.map((id) => askAgent(id, 'page.refresh', undefined)));
}
