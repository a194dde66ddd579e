const SCRIPT = new Set([
  'FunctionCall',
  'RunMicrotasks',
  'TimerFire',
  'FireAnimationFrame',
  'IntersectionObserverController::computeIntersections',
]);
const CATEGORIES = ['devtools.timeline', 'disabled-by-default-devtools.timeline', 'v8.execute'];

export const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];

/** The events that no other of the list contains. */
function outermost(events) {
  let end = 0;
  return events
    .toSorted((one, other) => one.ts - other.ts || other.dur - one.dur)
    .filter((event) => event.ts >= end && (end = event.ts + event.dur));
}

const milliseconds = (events) => events.reduce((sum, event) => sum + (event.tdur ?? event.dur), 0) / 1000;

/**
 * Traces a page while `work` runs, which marks moments with `console.timeStamp` and must mark "start". Gives the
 * processor time of scripts on the page's main thread between two marks, with any layout that they force
 * and the work of their intersection observers.
 */
export async function traced(page, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: CATEGORIES });
  await work();
  const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
  const marks = new Map(
    traceEvents.filter(({ name }) => name === 'TimeStamp').map((event) => [event.args.data.message, event]),
  );
  const { pid, tid } = marks.get('start');
  const onThread = traceEvents.filter((event) => event.pid === pid && event.tid === tid && event.dur !== undefined);
  const scripts = onThread.filter(({ name }) => SCRIPT.has(name));
  const between = (from, to) =>
    outermost(scripts.filter(({ ts }) => ts > marks.get(from).ts && ts < (to ? marks.get(to).ts : Infinity)));
  const inTask = (events, task) => events.filter(({ ts }) => ts >= task.ts && ts < task.ts + task.dur);
  const tasks = onThread.filter(({ name }) => name === 'RunTask');
  return {
    ms: (from = 'start', to?) => milliseconds(between(from, to)),
    longestTask(from = 'start', to?) {
      const events = between(from, to);
      return Math.max(0, ...tasks.map((task) => milliseconds(inTask(events, task))));
    },
  };
}
