import { sameScope } from '@/shared/decision/scope';
import type { Context } from '@/shared/decision/types';
import type { ContentComparison } from '@/shared/evidence/page-content';
import type { Evidence } from '@/shared/evidence/types';
import { pageAddress } from '@/shared/page/address';
import { controlKey } from '@/shared/page/control-key';
import type { PageRecord, SeenControl } from '@/shared/page/types';
import type { Binding } from '@/shared/profile/binding-schema';
import { withoutRepeats } from './confirmations';
import { resultsOf, shownName, type Placed, type Sources } from './control-results';
import { wordDoubt, type Doubt } from './doubts';
import { expectedControls } from './implied-controls';
import { identityOf, pageSides, type PageControl } from './page-side';
import { NO_CONTROL, type ControlResult } from './types';

export interface CheckedPage {
  page: PageRecord;
  /** The admin's view of it, where that was compared with. */
  reference?: PageRecord;
  /** It is the role's own page, and not the admin's or a sign-in form. */
  isOwn?: boolean;
  /** Some of its results are about data, and not about a control. */
  hasLeaks?: boolean;
  results: ControlResult[];
  /** For Preview: when the role came to this address, whether it was turned away, and what it was shown. */
  given?: { at: number; refused: boolean; sides: readonly PageControl[] };
}

/** What a page is compared with. */
export interface Comparand {
  /** Why the page is not the role's own, if it is not. */
  doubt?: Doubt;
  /** The admin's views of the same address. Another address may hold another item, with other controls. */
  references: readonly PageRecord[];
  load?: Evidence;
  /** When the page was seen. */
  at?: number;
  compare?: (page: PageRecord, reference: PageRecord) => ContentComparison;
}

export function referenceFor(page: PageRecord, references: readonly PageRecord[]): PageRecord | undefined {
  return references.find(
    ({ url, scope, blocked }) =>
      pageAddress(url) === pageAddress(page.url) && !blocked && (page.blocked || sameScope(scope, page.scope)),
  );
}

function openerNames(control: SeenControl, known: ReadonlyMap<string, SeenControl>): string[] {
  const chain = new Set<SeenControl>();
  for (let at = known.get(control.openedBy ?? ''); at && !chain.has(at); at = known.get(at.openedBy ?? ''))
    chain.add(at);
  return [...chain].reverse().map(shownName);
}

/** A page that opens and refuses one of its parts may have no control to say so on. */
function partRefused(sources: Sources, placed: Placed, load: Evidence | undefined): ControlResult[] {
  if (load?.why.code !== 'part-refused') return [];
  const { pattern, heading, title } = placed.page;
  const control = {
    key: controlKey(pattern, '', '(page)'),
    role: NO_CONTROL,
    name: heading || title,
    section: '',
    instances: [],
  };
  const summary = wordDoubt({ code: 'part-refused' });
  const results = resultsOf(sources, placed, { control, rows: [{ ui: 'unknown' }] });
  return results.map((result) => ({ ...result, verdict: 'needs-review', summary, evidence: [load] }));
}

/** Compares catalog, page and backend for every control of one page. */
export function crossCheck(
  sources: Sources,
  bindings: readonly Binding[],
  page: PageRecord,
  { references, load, compare, at = 0, ...given }: Comparand,
): CheckedPage {
  const doubt = given.doubt ?? (page.signIn ? { code: 'sign-in-form' as const } : undefined);
  const reference = referenceFor(page, references);
  const unknown = (control: SeenControl, unsure: Doubt | undefined): PageControl => ({
    control,
    rows: control.instances.map(({ row }) => ({ row, ui: 'unknown', unsure })),
  });
  const controls = doubt
    ? page.controls.map((control) => unknown(control, doubt))
    : pageSides(page, reference, expectedControls(page, bindings), {
        load,
        content: reference && compare?.(page, reference),
      });
  const known = new Map(controls.map(({ control }) => [control.key, control]));

  const base: Context = { scope: page.scope, scopeUnknown: page.scopeUnknown, facts: page.facts };
  const rowContexts = new Map(
    page.rows.flatMap(({ label, facts }) =>
      facts ? [[label, { ...base, facts: { ...page.facts, ...facts } }] as const] : [],
    ),
  );
  const contextOf = (row?: string): Context => rowContexts.get(row ?? '') ?? base;
  const placed = { page: doubt ? { ...page, flashed: undefined } : page, reference, contextOf };
  const results = withoutRepeats(
    controls.flatMap((entry) => resultsOf(sources, placed, entry, openerNames(entry.control, known))),
    known,
  );
  if (doubt)
    return {
      page,
      reference,
      results,
      given: load?.class === 'refused' ? { at: load.at, refused: true, sides: [] } : undefined,
    };

  const listed = new Set(page.flashed?.length ? [...known.values()].map(identityOf) : []);
  const flashedOnly = (page.flashed ?? [])
    .filter((control) => !listed.has(identityOf(control)))
    .flatMap((control) => resultsOf(sources, placed, unknown(control, undefined)))
    .filter(({ verdict }) => verdict === 'needs-review');
  return {
    page,
    reference,
    isOwn: true,
    given: { at, refused: page.blocked || load?.class === 'refused', sides: controls },
    results: [...results, ...flashedOnly, ...partRefused(sources, placed, load)],
  };
}
