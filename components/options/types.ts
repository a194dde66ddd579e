import type { ComponentType } from 'react';

/** A tab of the options page: the default export of a file in `views/`. Its id is its address after `#`. */
export interface OptionsView {
  id: string;
  title: string;
  order: number;
  Component: ComponentType;
}
