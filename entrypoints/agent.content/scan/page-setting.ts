import { createIdentifier, type Identifier } from '@/shared/binding/identify';
import type { AgentConfig } from '@/shared/messages/tab';
import { isRoute } from '@/shared/page/address';
import { pagePattern } from '@/shared/page/control-key';
import { readValue } from '@/shared/page/facts';
import type { FrameTraits } from '@/shared/page/sight';
import type { PageTraits } from '@/shared/page/types';
import type { FactSource } from '@/shared/profile/schema';
import { isValidSelector, tidy, type Root } from './dom';
import { isRendered } from './state-of';

/** What holds for every control of the page. When it changes, all are read again. */
export interface PageSetting extends FrameTraits {
  urls: string[];
  identifier: Identifier;
  /** The profile's selectors that each control is tested against. */
  selectors: string[];
  rowSelector?: string;
  rowFacts: FactSource[];
}

export function findIn(
  roots: Iterable<Root | Element>,
  selector: string,
  test: (element: Element) => boolean = () => true,
): Element | undefined {
  if (!isValidSelector(selector)) return undefined;
  for (const root of roots) {
    if (root instanceof Element && root.matches(selector)) return root;
    const first = root.querySelector(selector);
    const found = first && (test(first) ? first : [...root.querySelectorAll(selector)].find(test));
    if (found) return found;
  }
  return undefined;
}

export function textReader(roots: Iterable<Root | Element>): Parameters<typeof readValue>[2] {
  return (selector, attribute) => {
    const element = findIn(roots, selector);
    if (!element) return undefined;
    if (attribute) return element.getAttribute(attribute) ?? undefined;
    if (element instanceof HTMLSelectElement) return tidy(element.selectedOptions[0]?.textContent);
    return tidy(element instanceof HTMLInputElement ? element.value : element.textContent);
  };
}

/** The frame's own address, then those of the pages around it, as far as they may be read. */
function frameUrls(): string[] {
  const urls = [location.href];
  for (let frame = window.frameElement; frame; frame = frame.ownerDocument.defaultView?.frameElement ?? null)
    urls.push(frame.ownerDocument.URL);
  return urls;
}

/** A fragment is part of the address where it is a route, and not where it only scrolls. */
export function pageUrl({ profile }: AgentConfig): string {
  const { href } = location;
  if (!href.includes('#')) return href;
  const isOwnPage = isRoute(location.hash) || pagePattern(href, profile?.pages).includes('#');
  return isOwnPage ? href : href.replace(/#.*/, '');
}

export function pageTraits(config: AgentConfig, roots: Iterable<Root>): PageTraits {
  const heading =
    findIn(roots, 'main h1', isRendered) ?? findIn(roots, 'h1', isRendered) ?? findIn(roots, 'h2', isRendered);
  return {
    url: pageUrl(config),
    title: document.title.slice(0, 200),
    heading: tidy(heading?.textContent).slice(0, 200),
    area: heading
      ? undefined
      : tidy(findIn(roots, 'a[aria-current=page]', isRendered)?.textContent).slice(0, 200) || undefined,
  };
}

/** Roles play no part in binding. */
export const bindsAlike = (one: AgentConfig | undefined, other: AgentConfig): boolean =>
  one !== undefined && one.profile === other.profile && one.catalog?.capabilities === other.catalog?.capabilities;

export function createSetting({ profile, catalog }: AgentConfig, traits: PageTraits): PageSetting {
  const urls = frameUrls();
  const frame = { ...traits, around: urls.length > 1 ? urls.slice(1) : undefined };
  const identifier = createIdentifier({ catalog, profile }, frame);
  return {
    ...frame,
    urls,
    identifier,
    selectors: [...new Set([...identifier.selectors, ...identifier.ignoredSelectors])],
    rowSelector: profile?.rows && isValidSelector(profile.rows) ? profile.rows : undefined,
    rowFacts: profile?.facts?.filter(({ within }) => within === 'row') ?? [],
  };
}
