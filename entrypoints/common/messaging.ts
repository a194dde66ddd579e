import { defineExtensionMessaging } from '@webext-core/messaging';
import type { AnswerOf, DataOf, Messages, MessageType } from '@/shared/messages/map';

const messenger = defineExtensionMessaging<Messages>();

export const { sendMessage } = messenger;

type Answer<T extends MessageType> = AnswerOf<T> | Promise<AnswerOf<T>>;
export type Handler<T extends MessageType, From> = (data: DataOf<T>, from: From) => Answer<T>;

/** Listens with no check of the sender. The worker uses `onPanel` and `onAgent` instead. */
export function listen<T extends MessageType>(type: T, handler: Handler<T, chrome.runtime.MessageSender>): () => void {
  type Received = { data: DataOf<T>; sender: chrome.runtime.MessageSender };
  const onMessage = messenger.onMessage as (type: T, listener: (message: Received) => Answer<T>) => () => void;
  return onMessage(type, ({ data, sender }) => handler(data, sender));
}
