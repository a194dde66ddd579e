import { askAgent } from '../agents';
import { framesOf } from '../frames';
import { frameControl } from '../runs/frame-control';
import { onPanel } from '../senders';

export function serveInspect(): void {
  onPanel('inspect.expect', async ({ tabId, event }) => {
    await Promise.all((await framesOf(tabId)).map((frameId) => askAgent(tabId, 'page.expect', { event }, frameId)));
  });
  onPanel('inspect.showing', async ({ tabId }) => {
    const asked = (await framesOf(tabId)).map((frameId) => askAgent(tabId, 'page.showing', undefined, frameId));
    const frames = (await Promise.all(asked)).flatMap(({ answer }) => answer ?? []);
    return { digest: frames.map(({ digest }) => digest).join(), inDialog: frames.flatMap(({ inDialog }) => inDialog) };
  });
  onPanel('inspect.tooltip', async ({ tabId, key }) => {
    const asked = (await framesOf(tabId)).map((frameId) => askAgent(tabId, 'page.tooltip', { key }, frameId));
    return (await Promise.all(asked)).some(({ answer }) => answer);
  });
  onPanel('inspect.frame', ({ tabId, control }) => frameControl(tabId, { control, scroll: true }));
}
