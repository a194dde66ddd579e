import { listen } from '@/entrypoints/common/messaging';
import { clickTarget } from '@/shared/page/click-target';
import type { Step } from '@/shared/report/plan/schema';
import type { Agent } from '../agent-types';
import { fill, press } from '../driving/keyboard';
import { isUsable, locate } from '../driving/locate';
import { click, hover, reach } from '../driving/pointer';
import { readStorage, restoreStorage } from '../driving/storage';
import { drawnTooltip } from '../driving/tooltip';
import { inspect } from './inspect';

/** Does in an audit's tab what a person would. The page takes these events for a script's, since they are. */
export function installDriving(agent: Agent): void {
  /** Only the latest find is acted on. Its name holds the document's, so that no later page answers to it. */
  let found: { target: string; element: Element } | undefined;
  let finds = 0;
  const elementOf = (target?: string): Element | undefined =>
    found && found.target === target && found.element.isConnected ? found.element : undefined;

  async function act(step: Step, target?: string): Promise<boolean> {
    if (typeof step === 'object' && 'press' in step) return (press(step.press, agent.roots()), true);
    const element = elementOf(target);
    if (typeof step === 'object' && 'fill' in step) return !!element && fill(element, step.with);
    const spot = element && (await reach(clickTarget(element)));
    if (!spot) return false;
    hover(spot, agent.roots());
    if (typeof step === 'string' || 'rightClick' in step)
      await click(spot, typeof step === 'string' ? 'left' : 'right');
    return true;
  }

  const inAudit =
    <Data, Answer>(handler: (data: Data) => Answer) =>
    async (data: Data): Promise<Awaited<Answer>> => {
      await agent.ready;
      if (!agent.config()?.audit) throw new Error('This tab is not being audited.');
      return await handler(data);
    };

  const stops = [
    listen('page.storage', readStorage),
    listen('page.restore', inAudit(restoreStorage)),
    listen(
      'page.document',
      inAudit(() => ({
        id: performance.timeOrigin,
        isLoading: document.readyState === 'loading',
        isHidden: document.hidden,
      })),
    ),
    listen(
      'page.find',
      inAudit(({ selector }) => {
        const matches = locate(selector, agent.roots());
        const element = matches.find(isUsable);
        found = element && { element, target: `${performance.timeOrigin} ${++finds}` };
        return { matched: matches.length > 0, target: found?.target };
      }),
    ),
    listen(
      'page.controlOf',
      inAudit(({ target }) => {
        const element = elementOf(target);
        return element && inspect(agent, element);
      }),
    ),
    listen(
      'page.act',
      inAudit(({ step, target }) => act(step, target)),
    ),
    listen('page.tooltip', async ({ key }) => {
      const control = [...agent.controls()].find((each) => each.key === key);
      const text = control && agent.config()?.view?.quiet && (await drawnTooltip(control.element, agent.roots()));
      if (text) agent.noteTooltip(control, text);
      return Boolean(text);
    }),
    listen(
      'page.scroll',
      inAudit(({ to }) => {
        const before = scrollY;
        scroll({ top: to === 'end' ? document.documentElement.scrollHeight : 0, behavior: 'instant' });
        return scrollY !== before;
      }),
    ),
  ];
  agent.signal.addEventListener('abort', () => stops.forEach((stop) => stop()));
}
