import { withPass, type PageRequest, type Release } from '@/shared/http/tap-protocol';
import { englishWordsOf } from '@/shared/language/label';
import { meaningOf } from '@/shared/language/verbs';
import type { Agent } from '../agent-types';
import { isGuarded } from '../network/preview-hint';
import { targetOf } from '../scan/dom';
import { afterPage } from './after-page';

export type Judge = (request: PageRequest) => Release | Promise<Release> | undefined;

const CONFIRMS = '[data-confirm],[data-turbo-confirm],[onclick*="confirm("]';

let approved: string | undefined;

/** The user has agreed to this address, so the navigation to it is not held again. */
export const letNavigate = (url: string): void => void (approved = url);

/** A link that asks for a confirmation acts, and so does one called "Delete" or "Approve" that names an item. */
function linkActs(link: HTMLAnchorElement): boolean {
  const verb = meaningOf(englishWordsOf((link.ariaLabel ?? link.textContent).trim())[0]) ?? '';
  // "Trash" is also the list of what was deleted.
  const isCommand = /^(?:delete|enable|approve)$/.test(verb) && !/^\s*trash/i.test(link.textContent);
  return link.matches(CONFIRMS) || (isCommand && /\d/.test(link.pathname + link.search));
}

function requestOf(link: HTMLAnchorElement): PageRequest {
  const meaning = linkActs(link) ? { effect: 'write' as const, names: [] } : undefined;
  return { kind: 'link', method: 'GET', url: link.href, headers: {}, meaning };
}

function follow(url: string, target: string): void {
  const isInFrame = /^(?:_self)?$/.test(target) ? window !== top : !target.startsWith('_');
  const address = isInFrame ? withPass(url) : url;
  letNavigate(address);
  open(address, target || '_self');
}

/** Puts links and navigations before the guard, wherever they open. `judgeLink` tells nobody else of the request. */
export function guardLinks(agent: Agent, isOn: () => boolean, judge: Judge, judgeLink: Judge): void {
  const { signal } = agent;

  function settle(event: Event, verdict: ReturnType<Judge>, go: () => void): void {
    if (verdict === 'block' || verdict instanceof Promise) event.preventDefault();
    if (verdict instanceof Promise) void verdict.then((release) => release === 'block' || go());
  }

  function linkAt(event: Event): HTMLAnchorElement | undefined {
    if (!isGuarded(agent.config())) return undefined;
    const link = [...event.composedPath(), targetOf(event)?.closest('a')].find(
      (node) => node instanceof HTMLAnchorElement,
    );
    const staysHere = link?.href.includes('#') && link.href.split('#')[0] === location.href.split('#')[0];
    return link?.protocol.startsWith('http') && !staysHere ? link : undefined;
  }

  function onClick(event: MouseEvent): void {
    const link = event.button < 2 ? linkAt(event) : undefined;
    if (!link) return;
    const opensTab = event.button === 1 || event.ctrlKey || event.metaKey || event.shiftKey;
    afterPage(event, () => {
      const request = requestOf(link);
      settle(event, judgeLink(request), () => follow(request.url, opensTab ? '_blank' : link.target));
    });
  }

  /** The browser's menu and dragging open a link with no event that could be held. */
  function onMenu(event: Event): void {
    const link = linkAt(event);
    if (link)
      afterPage(event, () => judgeLink({ ...requestOf(link), urgent: true }) === 'block' && event.preventDefault());
  }

  function onNavigate(event: NavigateEvent): void {
    const { destination, formData, navigationType } = event;
    const { url, sameDocument } = destination;
    const isApproved = url === approved;
    approved = undefined;
    const isNew = navigationType === 'push' || navigationType === 'replace';
    if (!isOn() || formData || !isNew || sameDocument || isApproved || !url.startsWith('http')) return;
    settle(event, judge({ kind: 'form', method: 'GET', url, headers: {} }), () => follow(url, ''));
  }

  for (const type of ['click', 'auxclick'] as const) addEventListener(type, onClick, { capture: true, signal });
  for (const type of ['contextmenu', 'dragstart']) addEventListener(type, onMenu, { capture: true, signal });
  window.navigation.addEventListener('navigate', onNavigate, { signal });
}
