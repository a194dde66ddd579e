import { nextTask } from '../next-task';
import { closestWhere, OVERLAY_TAG, targetOf, type Root } from './dom';
import { HEADINGS } from './rows';

export interface WatcherHooks {
  scan: (subtrees: readonly Element[] | undefined, removed: readonly Element[]) => Generator<void>;
  /** Whether an element is a known control or row. A change inside one means reading all of it again. */
  isUnit: (element: Element) => boolean;
  onAttribute: (element: Element, name: string) => void;
  onScanned: () => void;
}

export interface Watcher {
  observe: (root: Root) => void;
  watchHidden: (element: Element, isHidden: boolean) => void;
  /** Asks for the whole page to be read again. Resolves when it has been. */
  rescan: () => Promise<void>;
  /** Resolves when every change that was heard of has been read. */
  catchUp: () => Promise<void>;
  /** Runs changes of our own, which are then not taken for the page's. */
  unobserved: (change: () => void) => void;
  isIdle: () => boolean;
  stop: () => void;
}

const SLICE_MS = 12;
const MANY_SUBTREES = 200;
/** A page that never stops changing gets at most about a tenth of the main thread. */
const REST_FACTOR = 9;
const LONGEST_REST_MS = 1500;

export function createWatcher(hooks: WatcherHooks): Watcher {
  const stopped = new AbortController();
  const { signal } = stopped;
  let dirty = new Set<Element>();
  let removed: Element[] = [];
  let whole = false;
  let running = false;
  let waiting: (() => void)[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let restUntil = 0;

  function widest(element: Element): Element {
    let unit = element.matches(HEADINGS) ? (element.parentElement?.parentElement ?? element) : element;
    let steps = 0;
    closestWhere(unit, (at) => {
      if (hooks.isUnit(at)) unit = at;
      return ++steps > 12;
    });
    return unit;
  }

  async function run(): Promise<void> {
    timer = undefined;
    running = true;
    const units = new Set(whole ? [] : [...dirty].map(widest));
    const subtrees = [...units].filter((unit) => !closestWhere(unit, (at) => at !== unit && units.has(at)));
    const work = hooks.scan(whole ? undefined : subtrees, removed);
    const answered = waiting;
    [dirty, removed, whole, waiting] = [new Set(), [], false, []];
    let spent = 0;
    try {
      for (let done = false; !done && !signal.aborted;) {
        const start = performance.now();
        do done = work.next().done === true;
        while (!done && performance.now() - start < SLICE_MS);
        spent += performance.now() - start;
        if (!done) await nextTask();
      }
    } finally {
      running = false;
      restUntil = performance.now() + Math.min(LONGEST_REST_MS, Math.max(30, spent * REST_FACTOR));
      if (whole || dirty.size || removed.length || waiting.length) schedule();
      if (!signal.aborted) hooks.onScanned();
      for (const resolve of answered) resolve();
    }
  }

  function schedule(): void {
    if (running || signal.aborted || (timer && !waiting.length)) return;
    clearTimeout(timer);
    timer = setTimeout(() => void run(), waiting.length ? 0 : restUntil - performance.now());
  }

  function touch(element: Element | null | undefined): void {
    if (element) dirty.add(element);
    if (!element || dirty.size > MANY_SUBTREES) whole = true;
    if (whole) [dirty, removed] = [new Set(), []];
    schedule();
  }

  function hear(records: MutationRecord[]): void {
    for (const { type, target, attributeName, addedNodes, removedNodes } of records) {
      const element =
        target instanceof Element ? target : target instanceof ShadowRoot ? target.host : target.parentElement;
      if (element?.localName === OVERLAY_TAG) continue;
      if (element && attributeName) hooks.onAttribute(element, attributeName);
      if (whole) continue;
      if (type !== 'childList') {
        if (element) touch(element.localName === 'style' ? null : element);
        continue;
      }
      for (const node of removedNodes) if (node instanceof Element) removed.push(node);
      for (const node of addedNodes) {
        if (node instanceof Element && node.localName !== OVERLAY_TAG) touch(node.localName === 'style' ? null : node);
        if (whole) break;
      }
      // A long list is not read again for one of its rows, but text that changed may be part of a name or label.
      if (element && (!element.children.item(2) || widest(element) !== element || hooks.isUnit(element)))
        touch(element);
    }
    if (removed.length) schedule();
  }

  const isIdle = (): boolean => !running && !timer;
  const afterScan = (ask: () => void): Promise<void> =>
    new Promise((resolve) => {
      if (signal.aborted) return resolve();
      waiting.push(resolve);
      ask();
    });

  const mutations = new MutationObserver(hear);
  // A control that CSS alone reveals, on hover or by a sibling's state, gains a box without any mutation.
  const boxes = new ResizeObserver((entries) => {
    for (const { target, borderBoxSize } of entries) if (borderBoxSize[0]?.inlineSize) touch(target);
  });
  const touchTarget = (event: Event): void => {
    const target = targetOf(event);
    if (target && !event.composedPath().some((node) => (node as Element).localName === OVERLAY_TAG))
      touch(target.localName === 'link' ? null : target);
  };
  addEventListener('resize', () => touch(null), { signal });

  return {
    observe(root) {
      mutations.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
      for (const type of ['toggle', 'transitionend', 'animationend', 'change', 'load']) {
        root.addEventListener(type, touchTarget, { capture: true, passive: true, signal });
      }
    },
    watchHidden: (element, isHidden) => (isHidden ? boxes.observe(element) : boxes.unobserve(element)),
    rescan: () => afterScan(() => touch(null)),
    catchUp: () => (isIdle() ? Promise.resolve() : afterScan(schedule)),
    unobserved(change) {
      hear(mutations.takeRecords());
      change();
      mutations.takeRecords();
    },
    isIdle,
    stop() {
      stopped.abort();
      clearTimeout(timer);
      mutations.disconnect();
      boxes.disconnect();
      for (const resolve of waiting) resolve();
    },
  };
}
