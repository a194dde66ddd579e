import type { Notice } from '@/shared/messages/observing';
import type { Agent } from '../agent-types';
import { faceOf } from '../scan/state-of';
import type { Box } from './badge-spot';
import { button, h, type Host } from './host';
import { place } from './slot';

/** Notices, questions and the outline, drawn above the page. */
export interface Messages extends Pick<Agent, 'notice' | 'ask' | 'highlight'> {
  /** A notice beside a control, which stays until the next click or Escape. */
  explain: (notice: Notice, near: Box) => void;
  /** Closes a notice or an explanation, and leaves questions open. */
  closeNotice: () => void;
  /** Closes everything, and answers open questions with nothing. */
  clear: () => void;
}

const NOTICE_MS = 7000;
/** A question can come up under the second click of a double click, so only its safe answer works at once. */
const UNREAD_MS = 600;

function card({ title, lines = [], code, choices }: Notice, role: string, ...rest: HTMLElement[]): HTMLElement {
  const box = h('pre', { tabIndex: 0 }, code);
  return h(
    'div',
    { className: 'card message', role, ariaLabel: title },
    h('strong', {}, title),
    ...lines.map((line) => h('p', {}, line)),
    code && (choices ? h('details', {}, h('summary', {}, 'Show the request'), box) : box),
    ...rest,
  );
}

export function createMessages(host: Host): Messages {
  let lifetime = new AbortController();
  let passing: AbortController | undefined;
  let lastQuestion: Promise<unknown> = Promise.resolve();
  let outlined: AbortController | undefined;

  /** Shows an element until the returned controller, or one of the given signals, aborts. */
  function show(element: HTMLElement, ...until: AbortSignal[]): { close: () => void; signal: AbortSignal } {
    const own = new AbortController();
    const signal = AbortSignal.any([own.signal, lifetime.signal, ...until]);
    const close = (): void => own.abort();
    // A listener on a derived signal does not keep it alive, so the sources are listened to themselves.
    for (const source of [lifetime.signal, ...until]) source.addEventListener('abort', close, { signal: own.signal });
    own.signal.addEventListener('abort', () => host.remove(element));
    host.add(element);
    return { close, signal };
  }

  const closeOnEscape = (close: () => void, signal: AbortSignal): void =>
    addEventListener('keydown', ({ key }) => key === 'Escape' && close(), { capture: true, signal });

  function showPassing(element: HTMLElement): ReturnType<typeof show> {
    passing?.abort();
    passing = new AbortController();
    const shown = show(element, passing.signal);
    closeOnEscape(shown.close, shown.signal);
    return shown;
  }

  function askNow(notice: Notice & { choices: string[] }, until: AbortSignal[]): Promise<string | undefined> {
    if (until.some(({ aborted }) => aborted)) return Promise.resolve(undefined);
    passing?.abort();
    return new Promise((resolve) => {
      const focused = document.activeElement;
      const buttons = notice.choices.map((choice) => button(choice, () => (resolve(choice), close())));
      for (const risky of buttons.slice(1)) {
        risky.disabled = true;
        setTimeout(() => (risky.disabled = false), UNREAD_MS);
      }
      const { close, signal } = show(
        card(notice, 'alertdialog', h('div', { className: 'line' }, ...buttons)),
        ...until,
      );
      closeOnEscape(close, signal);
      signal.addEventListener('abort', () => {
        resolve(undefined);
        if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
      });
      buttons[0]?.focus();
    });
  }

  return {
    notice(notice) {
      const element = card(notice, 'status');
      element.style.pointerEvents = 'none';
      setTimeout(showPassing(element).close, NOTICE_MS);
    },
    explain(notice, near) {
      const element = card(notice, 'dialog');
      const { close, signal } = showPassing(element);
      const { width, height } = element.getBoundingClientRect();
      const top = near.bottom + height + 8 < innerHeight ? near.bottom + 8 : Math.max(8, near.top - height - 8);
      element.style.cssText = `translate:none;top:${top}px;left:${Math.max(8, Math.min(near.left, innerWidth - width - 8))}px`;
      for (const type of ['pointerdown', 'scroll'])
        addEventListener(type, (event) => event.composedPath().includes(element) || close(), { capture: true, signal });
    },
    ask(notice, signal) {
      const until = [lifetime.signal, ...(signal ? [signal] : [])];
      const answer = lastQuestion.then(() => askNow(notice, until));
      lastQuestion = answer;
      return answer;
    },
    highlight(element) {
      outlined?.abort();
      if (!element) return;
      outlined = new AbortController();
      const box = h('div', { className: 'box highlight' });
      const follow = (): void => place(box, faceOf(element).getBoundingClientRect());
      follow();
      addEventListener('scroll', follow, { capture: true, passive: true, signal: show(box, outlined.signal).signal });
    },
    closeNotice: () => passing?.abort(),
    clear() {
      lifetime.abort();
      lifetime = new AbortController();
    },
  };
}
