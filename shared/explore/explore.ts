import type { SignInState } from '@/shared/account/sign-in-state';
import { scheduleOf, USUAL_BUDGET } from './budget';
import { deletes } from './caution';
import { createFrontier } from './frontier';
import { isSecretName, redactUrl } from '@/shared/http/redact';
import type { Exploring, PlanPage, Step } from '@/shared/report/plan/schema';
import { selectorOf } from '@/shared/report/plan/schema';
import { entryOf } from '@/shared/util/entry-of';
import { InputError } from '@/shared/util/input-error';
import { createHarmGuard, type HarmGuard } from './harm-guard';
import { foundPage, mapSite, offerLinks, type FoundPage } from './map-site';
import { exploringNotes, sentLine, skippedAndSent, type Explored } from './notes';
import { othersItems } from './others-items';
import { makeTries, observeAll, recordsOf, type Audit, type Observed, type Walk } from './visit/observe';
import type { AuditAccount, AuditPage } from './visit/plan';
import { assertCatalogBinds } from './visit/plan-checks';
import { replayAdminsReads } from './visit/replay-admins-reads';
import type { Scan } from './visit/scan';
import { isInShard } from './visit/shard';
import { writeAsRoles } from './write-round';

/** Mapping folds side bars and picks filters. Of what it leaves in the browser, only a renewed sign-in is kept. */
export function renewed(first: SignInState, latest: SignInState): SignInState {
  const origins = first.origins?.map((stored) => {
    const now = latest.origins?.find(({ origin }) => origin === stored.origin)?.localStorage ?? [];
    const localStorage = stored.localStorage.map(
      (item) => now.find(({ name, value }) => name === item.name && isSecretName(`${name} ${value}`)) ?? item,
    );
    return { ...stored, localStorage };
  });
  return {
    ...first,
    origins,
    cookies: latest.cookies?.filter(({ name }) => first.cookies?.some((each) => each.name === name)),
  };
}

/** The pages as a plan lists them, with only the steps that could be taken. */
function asPlanned(pages: readonly FoundPage[], { selectors }: Audit): PlanPage[] {
  const taken = new Set(
    selectors.entries().flatMap(({ path, selector, reach }) => (reach === 'clicked' ? `${path} ${selector}` : [])),
  );
  return pages.map(({ path, open = [], try: given = [], tries = [], isFound }) => {
    const found = tries.toSorted((one, other) => Number(deletes(one.control)) - Number(deletes(other.control)));
    const wasTaken = (step: Step): boolean => !isFound || !selectorOf(step) || taken.has(`${path} ${selectorOf(step)}`);
    const [steps, sequences] = [
      open.filter(wasTaken),
      [...given, ...found.map((each) => each.steps)].filter((each) => each.every(wasTaken)),
    ];
    return { path, open: steps.length ? steps : undefined, try: sequences.length ? sequences : undefined };
  });
}

export interface Exploration {
  walk: (audit: Audit) => Promise<Walk>;
  /** Each of the walk's tabs must send nothing without asking it. */
  guard: HarmGuard;
  /** What was skipped, and each write that was sent. */
  notesSoFar: () => string[];
  /** The pages that were found, as a plan lists them. */
  planned: () => PlanPage[];
}

/** An audit that finds its own pages. */
export function createExploration(settings: Exploring): Exploration {
  const {
    pages: mostPages = USUAL_BUDGET.pages,
    minutes = USUAL_BUDGET.minutes,
    exclude = [],
    writes = false,
    invite: invitee,
  } = settings;
  const guard = createHarmGuard(settings);
  const skipped = new Map<string, Set<string>>();
  const skip = (what: string, why: string): void => void entryOf(skipped, why, () => new Set()).add(what);
  let planned: PlanPage[] = [];
  let everyone: Observed[] = [];

  const doneSoFar = (): Pick<Explored, 'skipped' | 'sent'> => ({
    skipped: [...skipped].map(([why, all]) => [why, [...all]]),
    sent: guard.sent.map((write) => sentLine(write, everyone)),
  });
  const notesSoFar = (): string[] => skippedAndSent(doneSoFar());

  async function walk(given: Audit): Promise<Walk> {
    const { clock = Date.now } = given;
    const schedule = scheduleOf(clock(), minutes, writes);
    const { deadline } = schedule;
    const audit = { ...given, deadline };
    const { site, pages: listed } = audit.plan;
    const { shard } = audit;
    const reference = audit.plan.reference as AuditAccount;
    const over = (pages: AuditPage[]): Audit => ({ ...audit, plan: { ...audit.plan, pages } });
    const frontier = createFrontier(new URL(site.url).origin, exclude, skip, guard.allowPage);
    for (const { url } of listed) guard.allowPage(url);
    for (const href of [site.url, ...listed.map(({ url }) => url)])
      frontier.offer({ href, name: '', navigation: true });

    // Each account must get through all that is found. Side by side, they take a little less than one after another.
    const walks = ((audit.plan.accounts.length + 1) * (audit.sessions.atOnce > 1 ? 0.8 : 1)) / (shard?.total ?? 1);
    const scout = { ...reference };
    const { pages: found, unprobed } = await audit.sessions.with(scout, (session) =>
      mapSite({
        ...{ session, frontier, mostPages, writes, invitee, skip, clock, shard },
        progress: audit.progress,
        isLate: (walkMs) => clock() > schedule.mappingEnd(walkMs * walks),
        // Shards must all meet the links in one order.
        isShort: (walkMs) => (shard?.total ?? 1) === 1 && schedule.isHalfMapped(clock(), walkMs * walks),
        takeDropped: guard.takeDropped,
      }),
    );
    await audit.sessions.release(scout);
    if (reference.state && scout.state) reference.state = renewed(reference.state, scout.state);
    if (!found.length)
      throw new InputError(
        `Exploring found no page: ${[...skipped].map(([why, [what]]) => `${what} ${why}`).join('; ')}.`,
      );

    // A page of the plan keeps its own steps.
    const all: FoundPage[] = [
      ...listed,
      ...found.filter(({ url }) => !listed.some((each) => each.url === url && (each.open ?? each.try))),
    ].filter((page) => page.isFound ?? page.open ?? page.try ?? !found.some(({ url }) => url === page.url));
    const pages = all
      .map((page, order): FoundPage => (shard ? { ...page, order } : page))
      .filter((page) => (page.isFound ? !page.isOthers : isInShard(page.url, shard)));
    const visitsEnd = schedule.visitsEnd(pages.some(({ tries }) => tries?.length));
    const visit = (some: AuditPage[]): Promise<Observed[]> => observeAll({ ...over(some), deadline: visitsEnd });
    everyone = await visit(pages);

    // A role may have pages to which the admin has no link, and lists that leave out some of the admin's items.
    const left = frontier.size();
    const tested = everyone.filter(({ account }) => !account.isReference);
    for (const { controls } of left ? [] : recordsOf(tested)) offerLinks(frontier, controls);
    const [admins, known] = [audit.reference.entries(), all.map(({ url }) => url)];
    const items = othersItems(
      admins,
      tested.map(({ entries }) => entries),
      known,
      exclude,
    );
    const own = items.slice(0, Math.max(mostPages - all.length, 0)).map(foundPage);
    while (!left && all.length + own.length < mostPages && frontier.size()) {
      const url = frontier.next() as string;
      if (!items.includes(url)) own.push(foundPage(url));
    }
    if (own.length && clock() < visitsEnd) {
      for (const [at, { scans, entries }] of (await visit(own)).entries()) {
        const earlier = everyone[at] as Observed;
        earlier.scans.push(...scans);
        earlier.entries = earlier.entries.concat(entries);
      }
      pages.push(...own);
    }
    const areVisitsCut = clock() > visitsEnd;
    for (const page of areVisitsCut ? pages : [])
      if (!everyone.every(({ scans }) => scans.some(({ planned }) => planned === page)))
        skip(redactUrl(page.path), 'was not visited by every account in time');
    if (!shard) assertCatalogBinds(site, recordsOf(everyone));
    const replayNotes = await replayAdminsReads(audit, everyone);

    const adminPages = recordsOf(everyone.slice(0, 1));
    guard.allowWrites('own');
    for (const observed of tested) await makeTries(over(pages.filter(({ isFound }) => !isFound)), observed, adminPages);
    guard.allowWrites('found');
    await writeAsRoles(
      audit,
      pages.filter(({ isFound }) => isFound),
      everyone,
      { guard, skip },
    );
    guard.allowWrites();

    // A plan's audit ends at a page that the admin lacks, or that an account cannot read.
    const fails = ({ records, status }: Scan, isAdmin: boolean): boolean => (status < 400 ? !records.length : isAdmin);
    const failing = new Set(
      everyone.flatMap(({ scans, account }) =>
        scans.flatMap((scan) => (fails(scan, account.isReference) ? scan.planned : [])),
      ),
    );
    planned = asPlanned(
      pages.filter((page) => !failing.has(page)),
      audit,
    );
    const isCut = frontier.size() > 0 || unprobed > 0 || areVisitsCut || clock() > deadline;
    const explored = { ...doneSoFar(), writes, cutAt: isCut ? { pages: mostPages, minutes } : undefined };
    return { everyone, pages, explored, notes: [...exploringNotes(pages.length, explored), ...replayNotes] };
  }

  return { walk, guard, notesSoFar, planned: () => planned };
}
