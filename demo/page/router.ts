import { ApiError } from './api';
import { h, nodesOf, toast, type Child } from './dom';
import { settings } from './settings';

export interface Screen {
  title: string;
  content: Child;
}

let draw = async (): Promise<void> => {};

function failure(error: unknown): Screen {
  const refused = error instanceof ApiError && [401, 403].includes(error.status);
  const title = refused ? 'Access denied' : 'This page could not be loaded';
  return { title, content: [h('h1', {}, title), h('p', { role: 'alert' }, (error as Error).message)] };
}

export function navigate(href: string): void {
  history.pushState(null, '', href);
  void draw();
}

/** Runs a change, then says how it went and draws the page again from the backend's data. */
export async function perform(change: () => Promise<unknown>, done = 'Saved.'): Promise<void> {
  try {
    await change();
    toast(done);
    await draw();
  } catch (error) {
    toast((error as Error).message, 'alert');
  }
}

export async function notFound(): Promise<Screen> {
  throw new ApiError('There is no such page.', 404);
}

/** Draws the screen of the current address inside the frame, now and after every change of address. */
export function startRouter(screen: () => Promise<Screen>, frame: (content: Child) => Child): void {
  const root = document.body.appendChild(h('div', { class: 'app' }));
  let latest = 0;
  draw = async () => {
    const turn = ++latest;
    root.setAttribute('aria-busy', 'true');
    const { title, content } = await screen().catch(failure);
    if (turn !== latest) return;
    document.title = `${title} · ${settings.title}`;
    root.replaceChildren(...nodesOf(frame(content)));
    root.removeAttribute('aria-busy');
  };
  addEventListener('popstate', () => void draw());
  void draw();
}
