import type { SeenControl } from './types';

/** The attributes in which browsers and component kits keep a tooltip's text. */
export const TOOLTIP_ATTRIBUTES = [
  'title',
  'aria-label',
  'data-tooltip-content',
  'data-tooltip',
  'data-bs-original-title',
  'data-original-title',
  'data-bs-title',
  'data-tippy-content',
  'data-tip',
  'mattooltip',
  'ngbtooltip',
  'ptooltip',
  'uib-tooltip',
  'tooltip',
];

/** Nothing but a tooltip can tell what it does. */
export const needsTooltip = ({ role, name, icon, bound, rejected, navigation }: SeenControl): boolean =>
  /^(?:button|link|generic)$/.test(role) && (!name || name === icon) && !(bound ?? rejected ?? navigation);
