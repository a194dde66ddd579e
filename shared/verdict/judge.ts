import { asHeld } from '@/shared/account/viewed-roles';
import { personaLabel } from '@/shared/decision/persona';
import { createRecordEvidence, type RecordEvidence } from '@/shared/evidence/record-evidence';
import { createRecordPages, type Basis } from '@/shared/evidence/record-pages';
import { createRecordReads } from '@/shared/evidence/record-reads';
import { addressOf } from '@/shared/page/address';
import type { Sight } from '@/shared/page/sight';
import type { PageRecord } from '@/shared/page/types';
import { profileFor } from '@/shared/profile/invented';
import type { Entry, PageEntry } from '@/shared/record/entries';
import { mergeInto, ownerOf, ownerOfRole, ownersFor, subjectOf, type SiteRecord } from '@/shared/record/merge';
import { siteSeenIn } from '@/shared/record/site-seen';
import { createDependencies } from '@/shared/util/dependencies';
import { acrossPages } from './across-pages';
import { createBackendSides } from './backend-side';
import { createCatalogSide } from './catalog-side';
import { summarised, type Summarised } from './claims';
import type { Sources } from './control-results';
import { crossCheck, type CheckedPage } from './cross-check';
import type { Doubt } from './doubts';
import { standInResults } from './implied-controls';
import { createRecordBinder } from './record-bindings';
import type { ControlResult } from './types';
import { createWithheldData } from './withheld-data';

export interface Judgement {
  pages: CheckedPage[];
  /** Findings on a capability or a binding for which no control was seen. */
  unplaced: ControlResult[];
}

/** What a tab shows now. It stands in for the record's page at that address. */
export interface LivePage extends Pick<PageEntry, 'account' | 'at' | 'viewer'> {
  frames: readonly Sight[];
  doubt?: Doubt;
}

export interface JudgeOptions {
  /** Where the role has no page of its own, the admin's is listed if it was seen since then. All are by default. */
  referenceSince?: number;
}

/**
 * The one path from a record to verdicts, for one role. Its answers are a pure function of the entries, the catalog
 * and the profile. It keeps what it has worked out, so that more entries cost only what they change.
 */
export interface Judge {
  /** Entries of other roles are ignored. */
  add: (entries: Iterable<Entry>) => void;
  /** A live page comes last. With `onlyFindings`, the other pages list nothing else. */
  judge: (live?: LivePage, onlyFindings?: boolean) => Judgement;
  /** Does not weigh the page against the others, whose judging each new load of a link's target may renew. */
  judgeAlone: (live: LivePage) => CheckedPage[];
  bind: (live: LivePage) => PageRecord;
  evidence: Pick<RecordEvidence, 'all' | 'againstAdmin'>;
}

export function createJudge(basis: Basis, { referenceSince = 0 }: JudgeOptions = {}): Judge {
  const { catalog, profile, persona } = basis;
  const role = persona ? personaLabel(persona) : '';
  const owners = ownersFor(role);
  const bindings = profile?.bindings ?? [];
  const dependencies = createDependencies();
  const { index, memo } = dependencies;
  const record: SiteRecord = new Map();
  const addresses = new Set<string>();
  const pairedRoles = index<string>();
  const { idOf } = createCatalogSide(catalog);
  const pages = createRecordPages(basis, dependencies);
  const evidence = createRecordEvidence(basis, pages, idOf, dependencies);
  const backendSide = createBackendSides(evidence.under, bindings, idOf);
  const reads = createRecordReads(dependencies);
  const withData = createWithheldData(reads, pages, evidence.loadOf, dependencies);

  const bindByRecord = createRecordBinder(basis, pages, evidence.under);

  const sources = memo((): Sources => {
    const held = persona && asHeld(persona, pairedRoles.get('').sort());
    return { catalog, role, backendSide, bindByRecord, catalogSide: createCatalogSide(catalog, held, profile) };
  });

  function file(entry: Entry, step: 'add' | 'remove'): void {
    pages.file(entry, step);
    reads.file(entry, step);
    if (entry.kind === 'operation') evidence.file(entry, step);
    if (entry.kind === 'sign-in' && ownerOfRole(entry.account.roles) === ownerOfRole(role))
      for (const name of entry.account.alsoHolds ?? []) pairedRoles[step]('', name);
    if (entry.kind === 'page' && (!entry.account.reference || entry.at >= referenceSince))
      addresses.add(addressOf(entry.frames[0]?.url ?? ''));
  }

  function check(page: PageRecord, doubt: Doubt | undefined, at: number): Summarised {
    const address = addressOf(page.url);
    const references = pages.admins(address).map((each) => each.page);
    const load = doubt && doubt.code !== 'only-reference' ? undefined : evidence.loadOf(page.url);
    const comparand = { doubt, references, load, at, compare: pages.compare };
    const checked = withData(sources(''), crossCheck(sources(''), bindings, page, comparand));
    return summarised(checked, at, Boolean(checked.given?.refused));
  }

  const checkedAt = memo((address: string): Summarised[] => {
    const own = pages.own(address);
    if (own.length) return own.map(({ entry, page }) => check(page, undefined, entry.at));
    const wasSentAway = evidence.under(`link ${address}`).length > 0;
    return pages
      .admins(address)
      .filter(({ entry }) => entry.at >= referenceSince)
      .map(({ entry, page }) => check(page, { code: wasSentAway ? 'only-reference' : 'not-signed-in' }, entry.at));
  });

  const standIns = memo((label: string) => standInResults(sources(''), profile, persona, evidence.under(label)));

  const checkLive = (live: LivePage): Summarised => check(pages.bind(live.frames, live), live.doubt, live.at);

  function judge(live?: LivePage, onlyFindings = false): Judgement {
    const current = live && checkLive(live);
    const liveAddress = current && addressOf(current.page.url);
    const all = [...addresses]
      .flatMap((address) => (address === liveAddress ? [] : checkedAt(address)))
      .sort((one, other) => one.at - other.at || (one.page.url < other.page.url ? -1 : 1));
    if (current) all.push(current);
    const { isClaimed, listed } = acrossPages(all, (each) => onlyFindings && each !== current);

    const unplaced = evidence.topics().flatMap((label) => {
      const candidates = standIns(label);
      if (!candidates.some(({ findings }) => findings.length) || isClaimed(label)) return [];
      return candidates.find(({ id }) => !isClaimed(id))?.findings ?? [];
    });
    return { pages: listed, unplaced };
  }

  return {
    judge,
    judgeAlone: (live) => acrossPages([checkLive(live)], () => false).listed,
    evidence,
    bind: (live) => pages.bind(live.frames, live),
    add(entries) {
      for (const entry of entries) {
        if (!owners.includes(ownerOf(entry))) continue;
        const held = record.get(subjectOf(entry));
        if (!mergeInto(record, [entry]).length) continue;
        file(entry, 'add');
        if (held) file(held, 'remove');
      }
    },
  };
}

/** The verdicts of a record for one role. What the profile invented counts only where the record is of its stand-in. */
export function judgeRecord(entries: Iterable<Entry>, basis: Basis): Judgement {
  const all = [...entries];
  const profile = basis.profile && profileFor(basis.profile, siteSeenIn(all, basis.profile));
  const judge = createJudge({ ...basis, profile });
  judge.add(all);
  return judge.judge();
}
