import type { Area, InspectedControl } from '@/shared/messages/inspect';
import type { Step } from '@/shared/report/plan/schema';

export type StepOnElement = Exclude<Step, { press: string }>;

/** An element that is visible and enabled. */
export interface Target {
  /** Which control the page agent takes it for. */
  control: () => Promise<InspectedControl | undefined>;
  /** False where the element does not take the step, as when another covers it. A hasty step waits less for that to pass. */
  act: (step: StepOnElement, isHasty?: boolean) => Promise<boolean>;
}

export interface Found {
  matched: boolean;
  /** The first match that is visible and enabled. */
  target?: Target;
}

/** From where a page is looked at. */
export interface Vantage {
  around: Area;
  scrollY?: number;
}

/** What a person does in a tab. The command line does it with Playwright, and the extension with its page agent. */
export interface Driver {
  /** Loads a page afresh, and gives its document's status. */
  navigate: (url: string) => Promise<number>;
  address: () => string;
  /** Goes back one route within the same document. False where there is none. */
  back?: () => Promise<boolean>;
  /** Looks in every frame for a selector of a plan. */
  find: (selector: string) => Promise<Found>;
  press: (key: string) => Promise<void>;
  /** Takes the pointer off whatever it is on, which closes a menu that hovering opened. */
  moveAway?: () => Promise<void>;
  /** False where the page was there already. */
  scroll: (to: 'top' | 'end') => Promise<boolean>;
  /** While the work runs, the browser's own confirmation boxes are accepted. Windows that it opens are closed. */
  withDialogs: <Result>(work: () => Promise<Result>) => Promise<Result>;
  /** As a data URL. */
  screenshot: (area: Area) => Promise<string | undefined>;
  /** A wider picture, of the whole window where there is no vantage. */
  view?: (vantage?: Vantage) => Promise<{ picture: string; scrollY: number } | undefined>;
  /** Turns on the app's other servers that the page has used. True if there were any. */
  approveSeenOrigins: () => Promise<boolean>;
}
