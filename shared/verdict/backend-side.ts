import { addressSigns } from '@/shared/binding/address-signs';
import { actsAtOnce, isAlsoThing, verbFirst } from '@/shared/language/effect-words';
import { meaningOf } from '@/shared/language/verbs';
import { sameScope } from '@/shared/decision/scope';
import type { Requirement } from '@/shared/decision/types';
import type { RecordEvidence } from '@/shared/evidence/record-evidence';
import { isSure, type Evidence } from '@/shared/evidence/types';
import { endpointKey } from '@/shared/http/same-request';
import { addressOf } from '@/shared/page/address';
import { leadsToPage } from '@/shared/page/page-kind';
import type { PageRecord, PageTraits, SeenControl } from '@/shared/page/types';
import type { Binding } from '@/shared/profile/binding-schema';
import { isOwnPageLink, isSwitcher } from './own-page-link';
import type { BackendSide } from './types';

export interface BackendResult {
  backend: BackendSide;
  /** The evidence that decides. */
  decidedBy?: Evidence;
  evidence: Evidence[];
}

/** The instances of a control that share one decision. */
export interface Subject {
  control: SeenControl;
  page: PageRecord;
  /** The admin's view of the page. */
  reference?: PageTraits;
  rows: ReadonlySet<string | undefined>;
  /** Its decision could differ for another item, so evidence about another item says nothing of it. */
  dependsOnItem: boolean;
  /** The role is not offered the control. */
  isWithheld?: boolean;
}

const latest = (entries: readonly Evidence[]): Evidence | undefined => entries.findLast(isSure);
const sideOf = (entry: Evidence | undefined): BackendSide =>
  entry && isSure(entry) ? (entry.class as BackendSide) : 'unknown';

/** What checks said of a requirement. */
export function askedSide(
  { allOf = [], anyOf }: Requirement,
  answerFor: (capability: string) => Evidence | undefined,
): BackendSide {
  const sides = allOf.map((capability) => sideOf(answerFor(capability)));
  if (anyOf) {
    const any = anyOf.map((capability) => sideOf(answerFor(capability)));
    sides.push(any.includes('allowed') ? 'allowed' : any.includes('unknown') ? 'unknown' : 'refused');
  }
  return sides.includes('refused') ? 'refused' : sides.includes('unknown') || !sides.length ? 'unknown' : 'allowed';
}

/** Two unbound controls can share a name and send different requests. The success of one must not hide the other's refusal. */
function deciding(requests: readonly Evidence[], control: SeenControl): Evidence | undefined {
  const sure = requests.filter(isSure);
  if (control.bound) return sure.at(-1);
  const byRequest = new Map(sure.map((entry) => [endpointKey(entry.request), entry]));
  return [...byRequest.values()].findLast((entry) => entry.class === 'refused') ?? sure.at(-1);
}

/** A Delete link to the item's own address sends another method by script, so the load of that page says nothing of it. */
function actsByScript({ name, href = '', navigation }: SeenControl): boolean {
  const [verb] = verbFirst(name);
  return !navigation && actsAtOnce(verb) && !isAlsoThing(verb) && !addressSigns(href).verb;
}

/** "View source" may lead to the form for editing, which then shows the item beside a notice that it cannot be changed. */
const viewsInForm = ({ name, href = '' }: SeenControl): boolean =>
  meaningOf(verbFirst(name)[0]) === 'view' && meaningOf(addressSigns(href).verb) === 'edit';

/** A script draws the item for whoever may read it, though the link to it says Edit. */
const showsWithoutEditing = ({ name, href = '', bound }: SeenControl, { class: outcome, data }: Evidence): boolean =>
  outcome === 'allowed' &&
  Boolean(data?.length && bound && !bound.id) &&
  meaningOf(verbFirst(name)[0]) === 'edit' &&
  !addressSigns(href).verb;

/** A menu item that was bound by its look, and that names a place and no action. */
export function isMenuLink({ role, name, href, bound }: SeenControl): boolean {
  if (role !== 'menuitem' || !href || !bound || bound.id) return false;
  return [verbFirst(name)[0], addressSigns(href).verb].every((verb) => (meaningOf(verb) ?? 'view') === 'view');
}

/** Finds the role's evidence for each control. `idOf` gives the catalog's id for any name of a capability. */
export function createBackendSides(
  under: RecordEvidence['under'],
  bindings: readonly Binding[],
  idOf: (capability: string) => string,
): (subject: Subject) => BackendResult {
  const withRequests = new Set(bindings.filter(({ requests }) => requests?.length).map(({ id }) => id));

  function requestsOf({ control, page, reference, rows, dependsOnItem, isWithheld }: Subject): Evidence[] {
    const { key, bound, href } = control;
    const isOnPage = (entry: Evidence): boolean => addressOf(entry.pageUrl) === addressOf(page.url);
    // Whose item it is differs from one user of a role to the next.
    const isSameUser = ({ account }: Evidence): boolean => !account.user || !page.user || account.user === page.user;
    const isAboutIt = (entry: Evidence): boolean =>
      sameScope(entry.scope, page.scope) &&
      (!dependsOnItem || (isOnPage(entry) && rows.has(entry.row) && isSameUser(entry)));
    const named = bound?.id ? under(`binding ${bound.id}`).filter(isAboutIt) : [];
    const caused = under(`control ${key}`).filter((entry) =>
      entry.pageLoad ? isOnPage(entry) || isAboutIt(entry) : isAboutIt(entry),
    );
    const isAnotherPage = (target: string): boolean =>
      addressOf(target) === addressOf(page.url)
        ? isOwnPageLink(control, reference ? [page, reference] : [page])
        : !isSwitcher(control, page);
    const loads =
      href && !dependsOnItem && isAnotherPage(href) && !actsByScript(control) ? under(`link ${addressOf(href)}`) : [];
    // A menu item often leads to the form of an action, and a form that loads says nothing of that action.
    const isLinked =
      control.role === 'menuitem'
        ? latest(loads)?.class === 'refused' || (isWithheld && isMenuLink(control))
        : /^(?:link|button)$/.test(control.role) && leadsToPage(control);
    const isMisleading = (load: Evidence): boolean =>
      load.why.code === 'shows-refusal' ? viewsInForm(control) : showsWithoutEditing(control, load);
    const linked = isLinked ? loads.filter((load) => !isMisleading(load)) : [];
    const opensSomething = page.opened.some((place) => place.key === key);
    // A form or dialog that opens says nothing of the action behind it, so only its refusal counts.
    const speaksForIt = (entry: Evidence): boolean =>
      entry.class !== 'allowed' ||
      !(withRequests.has(bound?.id ?? '') || (opensSomething && !entry.pageLoad && entry.request.method === 'GET'));
    const isItsRow = (entry: Evidence): boolean => !dependsOnItem || rows.has(entry.row);
    const others = [...caused.filter(isItsRow), ...linked].filter(speaksForIt).sort((one, other) => one.at - other.at);
    // The binding's own requests come last, so that they outrank the rest.
    return [...new Set([...named.toReversed(), ...others.toReversed()])].reverse();
  }

  return (subject) => {
    const requests = requestsOf(subject);
    const requires = subject.dependsOnItem ? undefined : subject.control.bound?.requires;
    // An answer about one item holds on that item's page, and not for the rows of other items there.
    const isOfItem = ({ pageUrl }: Evidence): boolean =>
      addressOf(pageUrl) === addressOf(subject.page.url) && subject.rows.has(undefined) && !subject.control.navigation;
    const answersFor = (capability: string): Evidence[] =>
      under(`capability ${idOf(capability)}`).filter(
        (entry) => sameScope(entry.scope, subject.page.scope) && (!entry.item || isOfItem(entry)),
      );
    const answers = [...(requires?.allOf ?? []), ...(requires?.anyOf ?? [])].flatMap(answersFor);
    // A safe read is a real request too, so it outranks what a check said.
    const answerFor = (capability: string): Evidence | undefined =>
      latest(answersFor(capability).filter(({ how }) => how === 'probed')) ?? latest(answersFor(capability));
    const decidedBy = deciding(requests, subject.control);
    const done = sideOf(decidedBy);
    const backend = done === 'unknown' && requires ? askedSide(requires, answerFor) : done;
    return {
      backend,
      decidedBy,
      evidence: [...new Set([...requests.toReversed().slice(0, 10), ...answers.toReversed().slice(0, 10)])],
    };
  };
}
