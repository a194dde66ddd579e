import { listen, type Handler } from '@/entrypoints/common/messaging';
import type { MessageType, Send } from '@/shared/messages/map';

/** The frame that a page agent's message came from, as the browser vouches for it. */
export interface AgentSender {
  tabId: number;
  frameId: number;
  origin: string;
  tabUrl: string;
  incognito: boolean;
}

const isOwnPage = (sender: chrome.runtime.MessageSender): boolean =>
  sender.id === chrome.runtime.id && sender.origin === `chrome-extension://${chrome.runtime.id}`;

const panelHandlers = new Map<MessageType, unknown>();

/** Lets the worker's own audit ask what a panel may. */
export const sendAsPanel = (async (type: MessageType, data: unknown) =>
  (panelHandlers.get(type) as (data: unknown) => unknown)(data)) as Send;

/** For messages that only the extension's own pages may send. */
export function onPanel<T extends MessageType>(type: T, handler: Handler<T, undefined>): void {
  panelHandlers.set(type, handler);
  listen(type, (data, sender) => {
    if (!isOwnPage(sender)) throw new Error(`Only a RoleLens page may send ${type}.`);
    return handler(data, undefined);
  });
}

/** For messages from page agents. An agent can speak only of its own tab. */
export function onAgent<T extends MessageType>(type: T, handler: Handler<T, AgentSender>): void {
  listen(type, (data, sender) => {
    const { tab, frameId = 0, origin = '', documentLifecycle = 'active' } = sender;
    if (tab?.id === undefined || isOwnPage(sender)) throw new Error(`Only a page agent may send ${type}.`);
    if (documentLifecycle === 'prerender') throw new Error('The page is not shown yet.');
    return handler(data, { tabId: tab.id, frameId, origin, tabUrl: tab.url ?? '', incognito: tab.incognito });
  });
}
