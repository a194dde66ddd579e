import type { Facts, Requirement } from '@/shared/decision/types';

/** What can be said of a control without knowing the app. Binding works from this alone. */
export interface ControlTraits {
  /** ARIA role, or `generic` for an element that only looks like a control. */
  role: string;
  name: string;
  /** What its icon is called (`trash`, `add`), where it has no name, or the icon adds to the name. */
  icon?: string;
  /** What tells it from other controls that have no name and no icon. */
  mark?: string;
  /** What the page drew while an audit hovered over it. Not every visit has this, so it is no part of its identity. */
  tooltip?: string;
  /** It is out of sight until its row or menu is hovered. */
  onHover?: boolean;
  /** For a button: it is a field that has a label and a list of choices, or it is unnamed and in a table's head. */
  part?: 'picker' | 'table-head';
  /** For a button that folds a part of the page: whether that part was open when the button was first seen. */
  startsOpen?: boolean;
  /** The name of the nearest dialog, menu, region or heading. */
  section: string;
  popup?: 'menu' | 'dialog';
  /** In the site's navigation, header or footer, so the page's subject says nothing about it. */
  navigation?: boolean;
  /** Which of those it is in: `nav`, `header`, `footer` or `breadcrumb`. */
  bar?: string;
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
  /** The name of the link that the navigation marks as the present page. */
  area?: string;
}

/** How a control is tied to capabilities. */
export interface Bound {
  /** The binding's id. A control bound by its name has none. */
  id?: string;
  requires: Requirement;
  withhold: 'hidden' | 'disabled';
  label?: string;
  /** For a control with no binding of the profile's: why it was bound, in one sentence. */
  why?: string;
  /** The capability does not name both its object and its action. It gives a finding only where other roles confirm it. */
  inferred?: boolean;
  insist?: boolean;
  expected?: boolean;
  stateful?: boolean;
  /** Its binding finds it by a route or a selector that no source confirms. */
  invented?: 'page' | 'link' | 'selector';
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
  /** The profile says that it needs no capability. */
  rejected?: boolean;
  /** The key of the control whose activation revealed it. */
  openedBy?: string;
  /** It came after the page had settled, and no activation explains it. */
  transient?: boolean;
  /** It was seen both disabled and offered, as a bulk command is before and after a row is selected. */
  wakes?: boolean;
  instances: Instance[];
  /** The links of other names that its binding covers, as one for a row of tabs does. */
  otherLinks?: { name: string; href: string }[];
}

/** One instance of a control. */
export interface ControlPlace {
  key: string;
  row?: string;
}

/** What a page says of its own state, apart from its controls. */
export interface PageState extends PageTraits {
  /** Changes whenever anything on the page does. */
  revision?: string;
  /** The origins of those of its frames that are not turned on. */
  frameOrigins?: string[];
  scope?: string;
  /** The scope matters, and this page gave none. */
  scopeUnknown?: boolean;
  settled: boolean;
  /** The profile's selectors would freeze this page. Nothing on it is bound, and it never counts as settled. */
  tooSlow?: boolean;
  /** The roles to which the app's permission reply was narrowed, if it was. */
  narrowedTo?: string;
  /** The page is a sign-in form. */
  signIn: boolean;
  /** The page is an error or refusal notice instead of its content. */
  blocked: boolean;
  /** The first lines of its content's text, as `textLine` writes them. A large page gives none. */
  lines?: string[];
}

/** What one account was shown at one address, in all frames, with its controls bound. */
export interface PageRecord extends PageState {
  pattern: string;
  /** The user who was shown it, where that is known and the page is a role's. */
  user?: string;
  facts?: Facts;
  controls: SeenControl[];
  /** Controls that were offered while the page loaded, and not once it had settled. */
  flashed?: SeenControl[];
  /** The bindings whose selectors are newer than this visit, so that it cannot show their controls to be absent. */
  untested?: string[];
  /** A row that is `gone` was shown on an earlier load, and is kept for its facts. */
  rows: { label: string; facts?: Facts; gone?: boolean }[];
  /** Activations that revealed something, such as opening a menu. */
  opened: ControlPlace[];
  /** Every activation. */
  activated?: ControlPlace[];
}
