import { needsTooltip } from '@/shared/page/tooltips';
import type { PageRecord } from '@/shared/page/types';
import { entryOf } from '@/shared/util/entry-of';
import type { Session } from './session';

const MOST_HOVERED = 12;
/** Each costs a second, and a page with this many is likely to draw none. */
const MOST_MISSES = 2;

/** The looks of the controls that drew no tooltip. Every page of an app has the same ones. */
const silent = new WeakMap<Session, Set<string>>();

/** Hovers over the controls of which nothing else tells what they do. True if the record got a tooltip. */
export async function readTooltips(session: Session, { controls }: PageRecord): Promise<boolean> {
  const { extension, tabId } = session;
  const known = entryOf(silent, session, () => new Set());
  let [found, missed] = [0, 0];
  for (const { key, icon, mark = '' } of controls.filter((each) => needsTooltip(each) && !each.openedBy)) {
    if (found === MOST_HOVERED || missed === MOST_MISSES + found) break;
    if (known.has(icon ?? mark)) continue;
    if (await extension.send('inspect.tooltip', { tabId, key })) found++;
    else {
      known.add(icon ?? mark);
      missed++;
    }
  }
  return found > 0;
}
