import type { Notice } from '@/shared/messages/observing';
import type { Context, Decider, Decision } from '@/shared/decision/types';
import type { AgentConfig } from '@/shared/messages/tab';
import type { Activation, FrameTraits, ShownControl } from '@/shared/page/sight';
import type { Bound } from '@/shared/page/types';
import type { Root } from './scan/dom';

export interface Row {
  element: Element;
  /** As the page prints it. */
  name: string;
  /** The name, made distinct where rows of one name have different facts. */
  label: string;
  kind?: string;
  /** What each of the profile's row facts found in it. */
  texts?: (string | undefined)[];
}

/** One element that the page shows as a control. */
export interface LiveControl {
  element: Element;
  /** As the record keeps it. */
  traits: ShownControl;
  /** The same for its twins in other rows, whatever the catalog and profile. */
  kind: string;
  /** The key and the binding are worked out when first read, since most controls of a long page never need them. */
  readonly key: string;
  readonly bound?: Bound;
  /** As the page has it. What Apply did to it does not count. */
  state: 'offered' | 'disabled';
  row?: Row;
  /** The control whose activation opened the menu or dialog that it is in. */
  opener?: LiveControl;
}

/** What the page agent offers its features. Listeners end with `signal`. */
export interface Agent {
  /** Aborts when the extension is replaced. A site that is turned off gives a configuration of `undefined` instead. */
  signal: AbortSignal;
  /** Resolves once the worker has first answered. */
  ready: Promise<void>;
  config: () => AgentConfig | undefined;
  onConfig: (listener: (config: AgentConfig | undefined) => void) => void;
  /** The control that an event or element is in, read afresh. */
  controlAt: (target: Event | Element) => LiveControl | undefined;
  /** What any element would be as a control, though the scan may not count it as one. */
  describe: (element: Element) => LiveControl;
  controls: () => Iterable<LiveControl>;
  /** The document and its shadow roots. */
  roots: () => Root[];
  frame: () => FrameTraits | undefined;
  /** For the persona being viewed. None for an unbound control, or with no view. */
  decisionOf: (control: LiveControl) => Decision | undefined;
  decider: () => Decider | undefined;
  /** The page's scope and facts, with those of the control's row. */
  context: (control?: LiveControl) => Context;
  /** The latest activation. It is set before the page's own handlers run. */
  activation: () => Activation | undefined;
  onActivation: (listener: (activation: Activation, control: LiveControl) => void) => void;
  /** Adds to the record what the page drew while the control was hovered. */
  noteTooltip: (control: LiveControl, text: string) => void;
  /** The page is a sign-in form. */
  isSignIn: () => boolean;
  isSettled: () => boolean;
  /** Each time the page comes to rest. */
  onSettled: (listener: () => void) => void;
  /** Keeps the page from counting as settled, as while a request is open, until the returned function is called. */
  busy: () => () => void;
  /** The event happened in RoleLens's own banner, marks or dialogs. */
  isOurs: (event: Event) => boolean;
  /** A message that goes away by itself. */
  notice: (notice: Notice) => void;
  /** Waits for one of the choices. Escape, the signal and the end of the view give `undefined`. */
  ask: (notice: Notice & { choices: string[] }, signal?: AbortSignal) => Promise<string | undefined>;
  /** Puts a line in the banner, which then shows with no view too. No line removes it. */
  setBannerNote: (id: string, note?: { text: string; action?: { label: string; run: () => void } }) => void;
  /** Outlines an element above the page. No element removes the outline. */
  highlight: (element?: Element) => void;
}
