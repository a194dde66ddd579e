/** Whether a browser's window would be seen. */
export function hasDisplay({ CI, DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION }: NodeJS.ProcessEnv = process.env): boolean {
  if (process.platform === 'darwin' || process.platform === 'win32') return !CI && !SSH_CONNECTION;
  return Boolean(DISPLAY || WAYLAND_DISPLAY);
}
