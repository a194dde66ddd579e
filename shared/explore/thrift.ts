import type { SeenControl } from '@/shared/page/types';
import { isPlain } from './leads';

// Which of a page's controls are still worth their time. An editor's pickers and toolbars would take hours.

/** A control of the site's frame is used once. Another, such as Help, is left once it has done little on this many pages. */
const MOST_USES = 2;
/** Of plain controls in parts that a click opened, on one page. Those that lead to another address do not count. */
const MOST_INNER_USES = 6;
/** After this time on a page, only controls that look gated are used. After twice as long, none are. */
const PAGE_MS = { reading: 60_000, writing: 300_000 };

/** What using a control led to. `found` is a write, a command or an address. */
export interface Outcome {
  found: boolean;
  moved: boolean;
}

interface Sparing {
  url: string;
  writes: boolean;
  /** How often each control has been used, on any page, without leading to anything that a role could lack. */
  uses: Map<string, number>;
  onOvertime: () => void;
  clock?: () => number;
}

/** Calls `use` unless the control is not worth it. `depth` is the number of steps that revealed it. */
export type Thrift = (control: SeenControl, depth: number, use: () => Promise<Outcome>) => Promise<void>;

export function createThrift({ url, writes, uses, onOvertime, clock = Date.now }: Sparing): Thrift {
  const start = clock();
  let innerUses = 0;
  return async (control, depth, use) => {
    const { role, name, icon, mark, navigation, section, bound, instances, popup } = control;
    const look = JSON.stringify([name, icon, mark, navigation ?? section, instances[0]?.row && url, bound?.requires]);
    const count = uses.get(look) ?? 0;
    const isInner = depth > (role === 'tab' ? 1 : 0) && popup !== 'menu' && role !== 'checkbox';
    const isCounted = isInner && isPlain(control);
    if (count >= (navigation ? 1 : MOST_USES) || (isCounted && innerUses >= MOST_INNER_USES)) return;
    const mostMs = PAGE_MS[writes ? 'writing' : 'reading'] * (isInner || isPlain(control) ? 1 : 2);
    if (clock() - start > mostMs) return onOvertime();
    if (isCounted) innerUses++;
    const { found, moved } = await use();
    if (isCounted && moved) innerUses--;
    if (navigation ?? !found) uses.set(look, count + 1);
  };
}
