import type { Effect } from '@/shared/decision/types';
import type { AskingMessages } from './asking';
import type { AuditMessages } from './audit';
import type { BindingMessages } from './binding';
import type { InspectMessages } from './inspect';
import type { LibraryMessages } from './library';
import type { ObservingMessages } from './observing';
import type { PersonaMessages } from './personas';
import type { RunMessages } from './runs';
import type { TabMessages } from './tab';

/** Every message, with what it carries and what it answers. */
export interface Messages
  extends
    TabMessages,
    AskingMessages,
    AuditMessages,
    BindingMessages,
    InspectMessages,
    LibraryMessages,
    ObservingMessages,
    PersonaMessages,
    RunMessages {}

/** What the worker tells every open panel. With no tab, it concerns them all. */
export type PanelNews =
  | { news: 'changed'; tabId?: number; documents?: boolean }
  | { news: 'select'; tabId: number; key: string; effect?: Effect };

export type MessageType = keyof Messages;
export type DataOf<T extends MessageType> = Parameters<Messages[T]>[0];
export type AnswerOf<T extends MessageType> = ReturnType<Messages[T]>;

/** Sends the worker what a panel would. */
export type Send = <Type extends keyof Messages>(
  type: Type,
  ...data: Parameters<Messages[Type]>
) => Promise<Awaited<ReturnType<Messages[Type]>>>;
