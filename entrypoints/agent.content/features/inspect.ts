import { listen } from '@/entrypoints/common/messaging';
import { seenControlOf } from '@/shared/binding/identify';
import {
  INSPECTOR_NAME,
  type ControlRef,
  type Framed,
  type InspectedControl,
  type Inspector,
} from '@/shared/messages/inspect';
import { digest } from '@/shared/util/digest';
import type { Agent } from '../agent-types';

const PICTURE = { width: 360, height: 120, margin: 16 };

/** An element's box in the top page's viewport. Undefined under a frame of another origin, whose place is hidden. */
function boxInTab(element: Element): { box: DOMRect; top: Window } | undefined {
  const box = element.getBoundingClientRect();
  let view: Window = window;
  for (; view !== view.parent; view = view.parent) {
    const frame = view.frameElement;
    if (!frame) return undefined;
    const { x, y } = frame.getBoundingClientRect();
    box.x += x + frame.clientLeft;
    box.y += y + frame.clientTop;
  }
  return { box, top: view };
}

/** The control with enough around it to be recognised. */
function areaAround(element: Element): Framed | undefined {
  const placed = boxInTab(element);
  if (!placed) return undefined;
  const { box, top } = placed;
  const { innerWidth, innerHeight } = top;
  if (!box.width || box.right <= 0 || box.bottom <= 0 || box.x >= innerWidth || box.y >= innerHeight) return undefined;
  const span = (start: number, size: number, least: number, room: number): [number, number] => {
    const length = Math.min(room, least * 2, Math.max(least, size + PICTURE.margin * 2));
    const from = Math.max(start - PICTURE.margin - Math.max(0, length - size - PICTURE.margin * 2) / 2, 0);
    return [Math.round(Math.min(from, room - length)), Math.round(length)];
  };
  const [x, width] = span(box.x, box.width, PICTURE.width, innerWidth);
  const [y, height] = span(box.y, box.height, PICTURE.height, innerHeight);
  return { area: { x, y, width, height }, viewportWidth: innerWidth };
}

function isCovered(element: Element): boolean {
  const { x, y, width, height } = element.getBoundingClientRect();
  const onTop = (element.getRootNode() as Document | ShadowRoot).elementFromPoint(x + width / 2, y + height / 2);
  return !onTop || !(onTop.contains(element) || element.parentNode?.contains(onTop));
}

/** An element as a control. */
export function inspect(
  agent: Agent,
  element: Element,
  control = agent.controlAt(element) ?? agent.describe(element),
): InspectedControl {
  const { traits } = control;
  return {
    ...seenControlOf(traits, control),
    shown: traits,
    frame: agent.frame(),
    effect: agent.decisionOf(control)?.effect,
  };
}

/** Links elements and controls for DevTools, for the audit's selectors and for pictures. */
export function installInspect(agent: Agent): void {
  /** Key and row do not tell unnamed controls apart, so the one that was last asked about is the one meant. */
  let lastAsked: (ControlRef & { element: Element }) | undefined;

  function controlOf(element: Element): InspectedControl {
    const control = agent.controlAt(element) ?? agent.describe(element);
    const { key, row } = control;
    lastAsked = { key, row: row?.label, element: control.element };
    return inspect(agent, element, control);
  }

  function elementOf({ key, row }: ControlRef): Element | undefined {
    if (lastAsked?.key === key && lastAsked.row === row && lastAsked.element.isConnected) return lastAsked.element;
    const instances = [...agent.controls()].filter((control) => control.key === key && control.element.isConnected);
    return (instances.find((control) => control.row?.label === row) ?? instances[0])?.element;
  }

  Object.assign(globalThis, { [INSPECTOR_NAME]: { controlOf, elementOf } satisfies Inspector });

  const stops = [
    listen('page.expect', ({ event }) => {
      const answer = (asked: Event): void => {
        const [element] = asked.composedPath();
        if (!(element instanceof Element)) return;
        element.dispatchEvent(new CustomEvent(`${event}:answer`, { detail: JSON.stringify(controlOf(element)) }));
      };
      addEventListener(event, answer, { capture: true, once: true, signal: agent.signal });
    }),
    listen('page.showing', () => {
      const controls = [...agent.controls()];
      const looks = controls.map(({ kind, state }) => `${state} ${kind}`);
      const inDialog = controls.filter(({ traits }) => traits.popup === 'dialog').map(({ key }) => key);
      return { digest: digest(location.href + looks.sort().join()), inDialog };
    }),
    listen('page.frame', ({ control, scroll }) => {
      const element = control && elementOf(control);
      if (scroll) element?.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
      const framed = element && (scroll || !isCovered(element)) ? areaAround(element) : undefined;
      if (scroll) agent.highlight(framed && element);
      return framed;
    }),
  ];
  agent.signal.addEventListener('abort', () => stops.forEach((stop) => stop()));
}
