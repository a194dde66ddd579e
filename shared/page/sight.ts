import type { ControlTraits, Instance, PageState, PageTraits } from './types';
import type { ShownValues } from './values';

/** One element as it looked. The same control in another row is another one. It holds no binding. */
export interface ShownControl extends ControlTraits {
  state: Instance['state'];
  /** Its row's label, where that is not `row`: rows of one name that have other facts get those as a suffix. */
  rowLabel?: string;
  /** Those of the profile's selectors that select it. */
  selectors?: string[];
  /** The selector by which a plan's `try` picked it. */
  pickedBy?: string;
  /** The `shownId` of the control whose activation revealed it. */
  openedBy?: string;
  /** It came after the page had settled, and no activation explains it. */
  transient?: boolean;
  /** It was seen both disabled and offered. Binding a page works this out, and the record does not keep it. */
  wakes?: boolean;
  activated?: boolean;
  /** Its activation revealed something, such as a menu. */
  opened?: boolean;
}

export interface ShownRow {
  label: string;
  /** What each of the profile's row facts found in it. */
  texts?: (string | null | undefined)[];
}

/** The frame that a control is in. Binding needs this beside the control itself. */
export interface FrameTraits extends PageTraits {
  /** The addresses of the pages around it. */
  around?: string[];
  /** The profile's selectors that its elements were tested against. */
  selectors?: string[];
  tooSlow?: boolean;
}

/** All that one frame has shown at one address. */
export interface Sight extends PageState, FrameTraits {
  controls: ShownControl[];
  /** Controls that were offered while the page loaded, and not once it had settled. */
  flashed?: ShownControl[];
  rows: ShownRow[];
  /** The data that it drew. Only an audit reads this. */
  values?: ShownValues[];
  /** What each of the profile's page facts found. */
  texts?: ShownRow['texts'];
  /** The `factSourcesId` of the profile with which the texts were read. */
  factSources?: string;
}

/** The user's activation of a control. For a button in a confirmation dialog, the control that opened the dialog. */
export interface Activation {
  /** As the page agent bound it. The guard uses these two, and the record keeps neither. */
  key: string;
  bindingId?: string;
  control: ShownControl;
  frame: FrameTraits;
  /** The button in the dialog, if that is what was clicked. */
  through?: Pick<ShownControl, 'role' | 'name'>;
  /** The target of the element that was clicked, which may be the button in the dialog. */
  href?: string;
  /** When the last click or key press of this activation came, in epoch milliseconds. */
  at: number;
}

export const rowOf = ({ row, rowLabel }: ShownControl): string | undefined => rowLabel ?? row;

/** The same for one element on every load of its page, whatever its state and binding. */
export function shownId(control: ShownControl): string {
  const { role, name, section, href = '', icon = '', mark = '', popup = '', selectors = '', pickedBy = '' } = control;
  const rest = `${icon}${mark}${popup}${control.navigation ? '^' : ''}${String(selectors)}${pickedBy}`;
  return `${name}\n${href}\n${rowOf(control) ?? ''}\n${section}\n${role}\n${rest}`;
}

export function frameTraitsOf({ url, title, heading, area, around, selectors, tooSlow }: FrameTraits): FrameTraits {
  return { url, title, heading, area, around, selectors, tooSlow };
}
