import { endpointKey, requestKey } from '@/shared/http/same-request';
import { addressOf, withoutQuery } from '@/shared/page/address';
import { kindOfPage } from '@/shared/page/page-kind';
import { scopeFor } from '@/shared/page/scope-in-address';
import type { Operation } from '@/shared/record/entries';
import type { Dependencies } from '@/shared/util/dependencies';
import { entryOf } from '@/shared/util/entry-of';
import { evidenceOf } from './attribution';
import type { Basis, RecordPages } from './record-pages';
import { byTime, type Evidence } from './types';
import { againstAdmin, againstAdminsLoad, againstSiblings } from './weigh';

/** The operations of a record as evidence about one role, each weighed against the admin's and against the rest. */
export interface RecordEvidence {
  file: (operation: Operation, step: 'add' | 'remove') => void;
  /** The role's evidence under one of the labels of `labelsOf`, earliest first. */
  under: (label: string) => Evidence[];
  /** The role's last load of a page. A list may add its paging to its address after it has loaded under the bare one. */
  loadOf: (url: string) => Evidence | undefined;
  /** The labels of the bindings and capabilities that the role has evidence of. */
  topics: () => string[];
  /** Weighs something that is not in the record yet against the admin's requests. */
  againstAdmin: <Seen extends Pick<Operation, 'class' | 'why' | 'suspect' | 'request' | 'void'>>(seen: Seen) => Seen;
  /** The admin's too. */
  all: () => Evidence[];
}

/** A user who never pauses gives a poll no moment of its own, but it then follows this many controls alike. */
const CONTROLS_OF_A_POLL = 3;

/** What a piece of evidence can be looked up by. `idOf` gives the catalog's id for any name of a capability. */
export function labelsOf(evidence: Evidence, idOf: (capability: string) => string): string[] {
  const { controlKey, pageLoad, request, capability, bindingIds = [] } = evidence;
  return [
    ...(controlKey ? [`control ${controlKey}`] : []),
    ...(pageLoad ? [`link ${addressOf(request.url)}`] : []),
    ...(capability ? [`capability ${idOf(capability)}`] : []),
    ...bindingIds.map((id) => `binding ${id}`),
  ];
}

export function createRecordEvidence(
  { profile, persona }: Basis,
  pages: RecordPages,
  idOf: (capability: string) => string,
  { index, memo }: Dependencies,
): RecordEvidence {
  const filed = new Map<Operation, Evidence>();
  const [roles, admins] = [index<Evidence>(), index<Evidence>()];
  const topics = index<string>();
  const callers = index<string>(2);
  const followed = index<string>(CONTROLS_OF_A_POLL);
  const unasked = index<true>();
  const servedAt = index<number>();

  function attributed(operation: Operation): Evidence {
    const { cause, pageUrl: url, scope, capability } = operation;
    const evidence = evidenceOf(operation, cause && pages.identify(cause.control, cause.frame), profile);
    return capability ? evidence : { ...evidence, scope: scopeFor(persona, profile, { url, scope }).scope };
  }

  function file(operation: Operation, step: 'add' | 'remove'): void {
    const evidence = entryOf(filed, operation, () => attributed(operation));
    if (step === 'remove') filed.delete(operation);
    const { account, request, pageLoad, capability, controlKey, causedAt } = evidence;
    const endpoint = endpointKey(request);
    if (pageLoad) {
      const path = withoutQuery(evidence.landedOn ?? request.url);
      for (const called of ['', ...(evidence.data ?? []).map(endpointKey)]) callers[step](called, path);
    }
    if (account.reference) {
      if (capability || evidence.void || evidence.class === 'signed-out' || !request.status) return;
      const labels = pageLoad ? [`link ${addressOf(request.url)}`] : [requestKey(request), `like ${endpoint}`];
      for (const label of labels) admins[step](label, evidence);
      return;
    }
    for (const label of labelsOf(evidence, idOf)) {
      roles[step](label, evidence);
      if (/^(binding|capability) /.test(label)) topics[step]('', label);
    }
    if (evidence.class === 'allowed' && !capability) servedAt[step](addressOf(request.url), evidence.at);
    if (evidence.how !== 'observed' || pageLoad || capability) return;
    if (causedAt) roles[step](`action ${causedAt}`, evidence);
    else unasked[step](endpoint, true);
    if (controlKey && !evidence.direct) followed[step](endpoint, controlKey);
  }

  const adminsUnder = (label: string): Evidence[] => pages.ofAdmin(admins.get(label)).sort(byTime);

  const besideAdmin: RecordEvidence['againstAdmin'] = (seen) => {
    if (seen.class !== 'refused' && !seen.suspect) return seen;
    const alike = adminsUnder(`like ${endpointKey(seen.request)}`);
    const isServed = alike.some((each) => each.class === 'allowed');
    return againstAdmin(seen, adminsUnder(requestKey(seen.request)).at(-1), isServed ? undefined : alike.at(-1));
  };

  function weighLoad(load: Evidence): Evidence {
    const landed = addressOf(load.landedOn ?? load.request.url);
    const page = pages.own(landed).find(({ entry }) => !entry.account.narrowed)?.page;
    const adminPage = pages.admins(landed)[0]?.page;
    const isCommon = (endpoint: string): boolean => callers.get(endpoint).length > 1;
    return againstAdminsLoad(load, {
      adminLoad: adminsUnder(`link ${addressOf(load.request.url)}`).at(-1),
      ...{ page, adminPage },
      content: page && adminPage && pages.compare(page, adminPage),
      isCommon: isCommon('') ? isCommon : undefined,
    });
  }

  const isPolled = (endpoint: string): boolean =>
    unasked.get(endpoint).length > 0 || followed.get(endpoint).length >= CONTROLS_OF_A_POLL;

  function weigh(evidence: Evidence): Evidence {
    if (evidence.account.reference || evidence.capability) return evidence;
    if (evidence.pageLoad) return weighLoad(evidence);
    const { request, suspect, at } = evidence;
    // The role could read or delete this before, so the item is more likely gone than withheld.
    if (suspect && request.status === 404 && servedAt.get(addressOf(request.url)).some((then) => then < at))
      return evidence;
    const siblings = evidence.controlKey && evidence.how === 'observed' && roles.get(`action ${evidence.causedAt}`);
    return siblings
      ? againstSiblings(besideAdmin(evidence), siblings.map(besideAdmin), isPolled)
      : besideAdmin(evidence);
  }

  // Weighing can take evidence away from the control that seemed to cause it.
  const under = memo((label: string) =>
    roles
      .get(label)
      .map(weigh)
      .filter(({ controlKey }) => controlKey ?? !label.startsWith('control '))
      .sort(byTime),
  );

  function loadOf(url: string): Evidence | undefined {
    const [own, bare] = [under(`link ${addressOf(url)}`).at(-1), withoutQuery(url)];
    return own ?? (kindOfPage(bare) === kindOfPage(url) ? under(`link ${addressOf(bare)}`).at(-1) : undefined);
  }

  return {
    file,
    under,
    loadOf,
    againstAdmin: besideAdmin,
    topics: () => topics.get('').sort(),
    all: () => [...filed.values()].map(weigh).sort(byTime),
  };
}
