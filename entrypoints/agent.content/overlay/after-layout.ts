/**
 * Runs `draw` once in a frame that asks for it, and when the page's size changes. A resize observer is called after the
 * page's own frame callbacks and the browser's layout, so boxes are final by then and reading them forces nothing.
 */
export function afterLayout(draw: () => void): { request: () => void; stop: () => void } {
  const page = document.documentElement;
  let frame = 0;
  let isDue = false;

  const observer = new ResizeObserver(() => {
    if (!isDue) return request();
    isDue = false;
    draw();
  });

  // Observing anew brings one call. Done inside such a call, it would raise an error on the page.
  function arm(): void {
    frame = 0;
    isDue = true;
    observer.disconnect();
    observer.observe(page);
  }

  const request = (): void => void (frame ||= requestAnimationFrame(arm));
  request();
  return {
    request,
    stop() {
      cancelAnimationFrame(frame);
      observer.disconnect();
    },
  };
}
