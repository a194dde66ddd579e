const waiting: (() => void)[] = [];
let channel: MessageChannel | undefined;

/** Lets the page run, without the delay that the browser adds to timers. */
export const nextTask = (): Promise<void> =>
  new Promise((resolve) => {
    if (!channel) (channel = new MessageChannel()).port1.onmessage = () => waiting.shift()?.();
    waiting.push(resolve);
    channel.port2.postMessage(0);
  });
