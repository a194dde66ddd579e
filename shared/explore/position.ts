import type { Step } from '@/shared/report/plan/schema';
import { takeStep } from './visit/clicks';
import { wayBack } from './visit/go-back';
import { loadPast, type Start } from './visit/greeting';
import type { Session } from './visit/session';
import { settle } from './visit/settle';

/** What a step did to the page. */
export interface Change {
  /** It revealed controls. */
  opened: boolean;
  /** They are part of the page, as in a section that unfolds, and Escape does not put them away. */
  unfolds: boolean;
  /** It left something that the next click cannot be sure to get past, such as a dialog, a tab or another route. */
  covers: boolean;
  /** Only a load undoes it. A dropped write, for one, may be retried and would then be taken for the next control's. */
  spends: boolean;
}

/** Keeps track of which steps lead to what a page shows now. Loading is most of the cost of exploring, so it loads seldom. */
export interface Position {
  /** Brings the page to what these steps reveal. `back` is by Escape, which may leave a backdrop behind. */
  goTo: (path: readonly Step[]) => Promise<'there' | 'back' | 'loaded' | undefined>;
  /** True where the clicks since changed so little that the controls at this path are likely to be there still. */
  stayAt: (path: readonly Step[]) => Promise<boolean>;
  /** Tells of a step that was taken at a path. */
  took: (path: readonly Step[], step: Step, change: Change) => void;
  spend: () => void;
}

const isSamePath = (one: readonly Step[] | undefined, other: readonly Step[]): boolean =>
  one?.length === other.length && one.every((step, at) => step === other[at]);

/** Starts on a page that has just loaded. */
export function trackPosition(session: Session, url: string, { closing, shown }: Start): Position {
  const goBack = wayBack(session, shown);
  /** Undefined once something has changed the page in a way that no path names. */
  let standing: readonly Step[] | undefined = [];
  /** Where the page stood before the last clicks, if they led to nothing or only unfolded a part. */
  let stoodBefore: (readonly Step[])[] = [];
  /** At most a menu was opened or a part unfolded since the page was as it loaded. */
  let isNearlyFresh = true;
  let isSpent = false;

  const goTo: Position['goTo'] = async (path) => {
    if (isSamePath(standing, path)) return 'there';
    [standing, stoodBefore] = [undefined, []];
    const isBack = !isSpent && (await goBack());
    if (!isBack) await loadPast(session, url, closing);
    isSpent = false;
    for (const step of path) {
      isSpent = (await takeStep(session, step, 0)).reach !== 'clicked';
      if (isSpent) return isBack ? goTo(path) : undefined;
      await settle(session);
    }
    isNearlyFresh = !path.length;
    standing = path;
    return isBack ? 'back' : 'loaded';
  };

  return {
    goTo,
    async stayAt(path) {
      const mayBeThere =
        stoodBefore.some((each) => isSamePath(each, path)) || (!path.length && !standing && isNearlyFresh);
      if (isSpent || isSamePath(standing, path) || !mayBeThere) return false;
      if (!path.length) await session.driver.press('Escape');
      return true;
    },
    took(path, step, { opened, unfolds, covers, spends }) {
      isSpent ||= spends;
      isNearlyFresh &&= !covers;
      // A click may have opened something that has no new control. Any other step that reveals nothing changes nothing.
      const isIdle = !opened && !covers && !isSpent;
      standing = opened && !isSpent ? [...path, step] : isIdle && typeof step !== 'string' ? path : undefined;
      const kept = stoodBefore.filter(({ length }) => length < path.length);
      stoodBefore = isIdle || (unfolds && !covers) ? [...kept, path] : [];
    },
    spend() {
      isSpent = true;
      [standing, stoodBefore] = [undefined, []];
    },
  };
}
