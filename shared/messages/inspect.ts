import type { Effect } from '@/shared/decision/types';
import type { FrameTraits, ShownControl } from '@/shared/page/sight';
import type { SeenControl } from '@/shared/page/types';

export interface ControlRef {
  key: string;
  row?: string;
}

/** A rectangle of the tab's viewport, in CSS pixels. */
export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Framed {
  area: Area;
  viewportWidth: number;
}

/** An element as a control. `effect` is the decision for its own row. */
export type InspectedControl = SeenControl & { shown: ShownControl; frame?: FrameTraits; effect?: Effect };

/** The functions that DevTools calls in the page agent's own world. */
export interface Inspector {
  controlOf(element: Element): InspectedControl;
  elementOf(control: ControlRef): Element | undefined;
}

/** What a tab shows at this moment. Its record also has what it showed earlier. */
export interface Showing {
  /** The same whenever it shows the same controls in the same states. */
  digest: string;
  /** The keys of the controls in an open dialog. */
  inDialog: string[];
}

export const INSPECTOR_NAME = 'rolelensInspector';

export interface InspectMessages {
  /** The next element that gets the named DOM event is answered with `<event>:answer`, holding its control as JSON. */
  'inspect.expect'(data: { tabId: number; event: string }): void;
  /** Scrolls to a control, outlines it and gives the area for its picture. No control removes the outline. */
  'inspect.frame'(data: { tabId: number; control?: ControlRef }): Framed | undefined;
  'inspect.showing'(data: { tabId: number }): Showing;
  /** Hovers over a control in an audit's tab, and records the tooltip that is drawn. False if none is. */
  'inspect.tooltip'(data: { tabId: number; key: string }): boolean;

  'page.showing'(): Showing;
  'page.tooltip'(data: { key: string }): boolean;
  'page.expect'(data: { event: string }): void;
  /** Without `scroll`, a control that is out of sight gives nothing. */
  'page.frame'(data: { control?: ControlRef; scroll?: boolean }): Framed | undefined;
}
