import type { Frontier } from './frontier';
import { redactUrl } from '@/shared/http/redact';
import { addressOf, routePath } from '@/shared/page/address';
import { kindOfPage, leadsToPage } from '@/shared/page/page-kind';
import type { SeenControl } from '@/shared/page/types';
import { pathOf } from '@/shared/page/page-url';
import { decoded } from '@/shared/util/decoded';
import { firstLine } from '@/shared/util/input-error';
import { shareWork } from '@/shared/util/share-work';
import { namingStopped } from './stopped-on-load';
import { loadWhole, recover } from './visit/load-page';
import type { Audit } from './visit/observe';
import type { AuditPage } from './visit/plan';
import type { Session } from './visit/session';
import { isWorthUsing } from './leads';
import { isInShard, type Shard } from './visit/shard';
import { probePage, type FoundTry, type Probing } from './probe-page';
import type { DroppedWrite } from './replay-writes';

export interface FoundPage extends AuditPage {
  tries?: FoundTry[];
  /** Another shard has this page. */
  isOthers?: boolean;
  writes?: DroppedWrite[];
}

/** How many tabs may use the controls of pages side by side. */
const MOST_TABS = 4;

export const foundPage = (url: string): FoundPage => ({ url, path: pathOf(url), isFound: true });

/** Row links that bear the name at the end of their address lead to items of one kind, though no part of it is an id. */
function groupOf({ key, name, href = '', instances }: SeenControl): string | undefined {
  if (instances[0]?.row === undefined) return undefined;
  const path = decoded(routePath(href));
  return path.endsWith(`/${name}`) ? path.slice(0, -name.length) : key;
}

export function offerLinks(frontier: Frontier, controls: readonly SeenControl[]): void {
  for (const control of controls.filter(leadsToPage)) {
    const { href, otherLinks = [] } = control;
    if (href) frontier.offer({ ...control, href }, groupOf(control));
    for (const link of otherLinks) frontier.offer({ ...control, ...link });
  }
}

interface Mapping extends Pick<Probing, 'session' | 'writes' | 'invitee' | 'takeDropped' | 'skip' | 'clock'> {
  /** Takes how long one account will need to go through what was found so far. */
  isLate: (walkMs: number) => boolean;
  /** Whether half of the time for mapping is used. Takes the same. */
  isShort: (walkMs: number) => boolean;
  frontier: Frontier;
  mostPages: number;
  shard?: Shard;
  progress?: Audit['progress'];
}

/**
 * Finds the app's pages as the admin. Links come before clicks, so that a short budget still sees the whole app. Once
 * time is short, the two share it, so that an app with many links still has its first menus opened.
 */
export async function mapSite(mapping: Mapping): Promise<{ pages: FoundPage[]; unprobed: number }> {
  const { frontier, skip, progress, clock = Date.now } = mapping;
  const pages: FoundPage[] = [];
  const toProbe: FoundPage[] = [];
  const [landed, kinds, keys] = [new Set<string>(), new Set<string>(), new Set<string>()];
  let loadingMs = 0;
  // A step that opens a menu costs about half as much as loading a page.
  const steps = (): number => pages.reduce((sum, { open = [] }) => sum + open.length, 0);
  const walkMs = (): number => loadingMs * (1 + steps() / 2 / (pages.length || 1));
  const isLate = (): boolean => mapping.isLate(walkMs());
  // Every shard follows the links and opens the first page's menus, so all know the pages that those lead to. A page
  // that shows only after that may be known to this shard alone.
  let isKnownToAll = true;
  const probing: Probing = {
    ...mapping,
    isLate,
    uses: new Map(),
    onControls: (controls) => offerLinks(frontier, controls),
    onAddress: (href, by) => frontier.offer({ href, name: '' }, by?.key),
  };

  async function visit(session: Session, url: string): Promise<void> {
    const start = clock();
    const { status, report } = await namingStopped(mapping, session, () => loadWhole(session, url));
    loadingMs += clock() - start;
    const { page } = report;
    if (status >= 400 || !page)
      return skip(pathOf(url), status >= 400 ? `answers ${status} to the admin` : 'is no page');
    if (landed.has(addressOf(page.url))) return;
    landed.add(addressOf(page.url));
    const found = foundPage(kindOfPage(page.url) === kindOfPage(url) ? url : page.url);
    found.isOthers = isKnownToAll && !isInShard(found.url, mapping.shard);
    pages.push(found);
    // A filtered list has the controls of the whole one.
    const looks = page.controls.filter((each) => isWorthUsing(each, mapping.writes)).map(({ key }) => key);
    const isNew = !kinds.has(kindOfPage(page.url)) && (!kinds.has(page.pattern) || looks.some((key) => !keys.has(key)));
    if (isNew && (!found.isOthers || pages.length === 1)) toProbe.push(found);
    kinds.add(kindOfPage(page.url)).add(page.pattern);
    for (const key of looks) keys.add(key);
    offerLinks(frontier, page.controls);
  }

  async function probe(session: Session, found: FoundPage): Promise<void> {
    isKnownToAll &&= found === pages[0];
    Object.assign(found, await probePage({ ...probing, session }, found.url));
  }

  let visiting = 0;
  const hasLink = (): boolean => frontier.size() > 0 && pages.length + visiting < mapping.mostPages;

  /** How much more of the shared time the links have had than the clicks. */
  let linksLeadMs = 0;

  async function doNext(session: Session): Promise<void> {
    const [start, isShared] = [clock(), hasLink() && toProbe.length > 0 && mapping.isShort(walkMs())];
    const found = (isShared ? linksLeadMs < 0 : hasLink()) ? undefined : toProbe.shift();
    const address = found?.url ?? (frontier.next() as string);
    const path = redactUrl(pathOf(address));
    progress?.(`exploring: ${path}${found ? ', its controls' : ''} (${pages.length} found)`, {
      stage: 'mapping',
      path,
      done: pages.length,
    });
    if (!found) visiting++;
    await session.driver
      .withDialogs(() => (found ? probe(session, found) : visit(session, address).finally(() => visiting--)))
      .catch(async (error: unknown) => {
        await namingStopped(mapping, session, () => recover(session));
        const cause = firstLine(error);
        skip(
          pathOf(address),
          /download/i.test(cause.replace(address, '')) ? 'is a file' : `could not be explored (${cause})`,
        );
      });
    if (isShared) linksLeadMs += (clock() - start) * (found ? -1 : 1);
  }

  const hasWork = (): boolean => (hasLink() || toProbe.length > 0) && (!pages.length || !isLate());
  // One tab goes first, so that the links and the site's own menus are met in the same order each time.
  const first = mapping.session;
  while (hasWork() && (hasLink() || toProbe[0] === pages[0])) await doNext(first);
  // A window that a page opens writes in the first tab's name, so that tab does not work beside others.
  const count = hasWork() ? Math.min(MOST_TABS, toProbe.length) : 0;
  const others = (count > 1 && (await first.moreTabs?.(count))) || [];
  if (others.length) await first.driver.navigate('about:blank');
  await shareWork(others.length ? others : [first], hasWork, doNext);
  return { pages, unprobed: toProbe.length };
}
