import type { ComponentType } from 'react';
import type { Surface } from '@/components/stores/panel';
import type { ControlResult } from '@/shared/verdict/types';

/** A tab of the panel: the default export of a file in `views/`. */
export interface PanelView {
  id: string;
  title: string;
  order: number;
  /** Both by default. */
  surfaces?: Surface[];
  Component: ComponentType;
}

/** A part of the selected control's details: the default export of a file in `details/`. */
export interface DetailSection {
  order: number;
  /** Whether it comes before the rest for this control. */
  leads?: (result: ControlResult) => boolean;
  Component: ComponentType<{ result: ControlResult }>;
}

/** A part of the Page tab: the default export of a file in `sections/`. */
export interface PageSection {
  /**
   * `start` and `ask` show until a role is viewed, with or without site access. `site` is under the choice of profile,
   * `role` under the roles, and `view` among the switches of a running view.
   */
  slot: 'start' | 'ask' | 'site' | 'role' | 'view';
  order: number;
  Component: ComponentType;
}
