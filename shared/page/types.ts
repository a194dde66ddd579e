import type { Facts, Requirement } from '@/shared/decision/types';

/** What can be said of a control without knowing the app. Binding works from this alone. */
export interface ControlTraits {
  /** ARIA role, or `generic` for an element that only looks like a control. */
  role: string;
  name: string;
  /** What its icon is called (`trash`, `add`), where it has one and no visible text. */
  icon?: string;
  /** The name of the nearest dialog, menu, region or heading. */
  section: string;
  popup?: 'menu' | 'dialog';
  /** In the site's navigation, header or footer, so the page's subject says nothing about it. */
  navigation?: boolean;
  /** Absolute address of its link target or form action. */
  href?: string;
  /** The label of the data row or card that it is in, or from which its menu was opened. */
  row?: string;
  /** The first column heading or caption of that row's table. */
  rowKind?: string;
}

export interface PageTraits {
  url: string;
  title: string;
  heading: string;
}

/** How a control is tied to capabilities. */
export interface Bound {
  /** The binding's id. A control bound by its name has none. */
  id?: string;
  requires: Requirement;
  withhold: 'hidden' | 'disabled';
  label?: string;
  insist?: boolean;
  expected?: boolean;
  stateful?: boolean;
}

export interface Instance {
  row?: string;
  state: 'offered' | 'disabled';
}

/** One control of a page, with all its instances. */
export interface SeenControl extends Omit<ControlTraits, 'row'> {
  key: string;
  bound?: Bound;
  /** Capabilities that its name suggests. They give no finding until accepted. */
  suggested?: string[];
  /** The key of the control whose activation revealed it. */
  openedBy?: string;
  /** It came after the page had settled, and no activation explains it. */
  transient?: boolean;
  instances: Instance[];
}

/** One instance of a control. */
export interface ControlPlace {
  key: string;
  row?: string;
}

/** All that one account has been shown at one address. */
export interface PageRecord extends PageTraits {
  pattern: string;
  /** Changes whenever the record does. */
  revision?: string;
  /** The origins of those of its frames that are not turned on. */
  frameOrigins?: string[];
  scope?: string;
  /** The profile reads a scope, and this page gave none. */
  scopeUnknown?: boolean;
  facts?: Facts;
  controls: SeenControl[];
  /** A row that is `gone` was shown on an earlier load, and is kept for its facts. */
  rows: { label: string; facts?: Facts; gone?: boolean }[];
  /** Activations that revealed something, such as opening a menu. */
  opened: ControlPlace[];
  /** Every activation. */
  activated?: ControlPlace[];
  settled: boolean;
  /** The profile's selectors would freeze this page. Nothing on it is bound, and it never counts as settled. */
  tooSlow?: boolean;
  /** The roles to which the app's permission reply was narrowed, if it was. */
  narrowedTo?: string;
  /** The page is a sign-in form. */
  signIn: boolean;
  /** The page is an error or refusal notice instead of its content. */
  blocked: boolean;
}

/** A whole record or, with `since`, one whose controls and rows are only those that differ from that revision. */
export interface PageUpdate extends PageRecord {
  since?: { revision: string; droppedPlaces: ControlPlace[]; droppedRows: string[] };
}

/** The user's activation of a control. For a button in a confirmation dialog, the control that opened the dialog. */
export interface Activation {
  key: string;
  name: string;
  bindingId?: string;
  href?: string;
  row?: string;
  pageUrl: string;
  /** When the last click or key press of this activation came, in epoch milliseconds. */
  at: number;
}
