import { signsOut } from '@/shared/http/acting-address';
import { classed, type Reason } from '@/shared/http/reasons';
import { endpointKey, requestKey } from '@/shared/http/same-request';
import type { Classed, DataRequest } from '@/shared/http/types';
import { isRefusalHeading } from '@/shared/language/access-words';
import { kindOfLine } from '@/shared/page/text-line';
import type { PageRecord } from '@/shared/page/types';
import { isNamedAfter } from './named-after';
import type { ContentComparison } from './page-content';
import { turnedAway } from './redirect';
import { isSure, type Evidence } from './types';

export interface LoadComparison {
  /** The admin's load of the same address. */
  adminLoad?: Evidence;
  page?: PageRecord;
  adminPage?: PageRecord;
  /** Set where both pages are known. */
  content?: ContentComparison;
  /** Whether other pages call an endpoint too. Undefined when no other page is known. */
  isCommon?: (endpoint: string) => boolean;
}

type Judged = Classed & Pick<Evidence, 'tentative'>;

const unsure = (why: Reason): Classed => classed('inconclusive', why);
const refused = (why: Reason): Classed => classed('refused', why);
const failure = ({ method, url, status }: DataRequest): Pick<DataRequest, 'method' | 'url' | 'status'> => ({
  method,
  url,
  status,
});

/** With no admin's load to compare with, only the requests that are named after a page can speak for it. */
function byOwnData(load: Evidence): Classed {
  const named = (load.data ?? []).filter((request) => isNamedAfter(load, request));
  const [first] = named;
  const isRefused = load.class === 'inconclusive' && first && named.every((each) => each.class === 'refused');
  return isRefused ? refused({ code: 'data-refused', ...failure(first) }) : load;
}

/** The requests that bring the page's content, as against those of its frame and side widgets. */
function mainRequests(load: Evidence, data: DataRequest[], { isCommon }: LoadComparison): DataRequest[] {
  const named = data.filter((request) => isNamedAfter(load, request));
  return named.length ? named : data.filter((request) => !isCommon?.(endpointKey(request)));
}

function byContent(load: Evidence, adminLoad: Evidence, comparison: LoadComparison): Judged {
  const { page, adminPage, content, isCommon } = comparison;
  const adminData = (adminLoad.data ?? []).filter((request) => request.class === 'allowed');
  const adminEndpoints = new Set(adminData.map(endpointKey));
  const adminRequests = new Set(adminData.map(requestKey));
  const data = (load.data ?? []).filter((request) => adminEndpoints.has(endpointKey(request)));
  const isRefusal = (request: DataRequest): boolean =>
    request.class === 'refused' || (!!request.suspect && adminRequests.has(requestKey(request)));

  // A request of another name may be a side widget's. It speaks for the page only if the content is gone with it.
  const lacksRows = !page?.rows.length && !!adminPage?.rows.length;
  const isOwn = (request: DataRequest): boolean =>
    isNamedAfter(load, request) || lacksRows || (!!isCommon && !content?.sharesContent);
  const main = mainRequests(load, data, comparison);
  if (main[0] && main.every((request) => isRefusal(request) && isOwn(request)))
    return refused({ code: 'data-refused-for-role', ...failure(main[0]) });
  if (!page?.settled || !adminPage || !content) return unsure({ code: 'not-settled' });

  const failed = data.filter((request) => request.class !== 'allowed');
  if (failed.every(isRefusal) && !adminPage.blocked) {
    const saysSo = page.blocked ? failed.length > 0 || isRefusalHeading(page.heading) : content.notice === 'sure';
    if (saysSo || (content.notice && failed.length)) return refused({ code: 'shows-refusal' });
    if (content.notice && !page.blocked) return { ...refused({ code: 'shows-notice' }), tentative: true };
    const notices = new Set(content.newLines.map(kindOfLine));
    if (content.sharesContent && (notices.has('refusal') || (notices.has('alert') && failed.length)))
      return unsure({ code: 'part-refused' });
  }
  const lacking = failed.find((request) => !isCommon?.(endpointKey(request)) || main.includes(request));
  if (lacking) return unsure({ code: 'part-failed', ...failure(lacking) });
  if (mainRequests(adminLoad, adminLoad.data ?? [], comparison).some((request) => request.class !== 'allowed'))
    return unsure({ code: 'fails-for-admin' });

  const called = new Set(data.map(endpointKey));
  const adminMain = mainRequests(adminLoad, adminData, comparison);
  const isSamePage =
    !page.blocked &&
    !adminPage.blocked &&
    !page.signIn &&
    page.heading === adminPage.heading &&
    page.title === adminPage.title &&
    !lacksRows &&
    adminMain.every((request) => called.has(endpointKey(request)));
  const gotData =
    adminMain.some((request) => !!isCommon || isNamedAfter(load, request)) &&
    (content.sharesContent || !content.hasContent);
  return isSamePage && (gotData || content.provesContent)
    ? classed('allowed', { code: 'same-content' })
    : unsure({ code: 'content-unproven' });
}

/** Some apps sign out after any refusal. An exploration stops that request, and the page then shows what nobody is shown. */
export function isIncomplete(load: Evidence, adminLoad: Evidence | undefined): boolean {
  const served = new Set(adminLoad?.data?.filter((request) => request.class === 'allowed').map(endpointKey));
  const brokeDown = ({ status }: DataRequest): boolean => !status || status === 408 || status === 429 || status >= 500;
  return !!load.data?.some((request) => brokeDown(request) && (served.has(endpointKey(request)) || signsOut(request)));
}

/** What loading a page shows. The load's own class is only that of its document. */
export function judgePageLoad(load: Evidence, comparison: LoadComparison): Judged {
  const { adminLoad, page } = comparison;
  if (load.class === 'signed-out' || load.class === 'csrf' || load.void) return load;
  if (page?.signIn && load.class !== 'refused') return classed('signed-out', { code: 'sign-in-form' });
  if (!adminLoad) return load.controlKey ? byOwnData(load) : load;
  const { status } = adminLoad.request;
  if (adminLoad.class === 'refused' || status >= 400) return unsure({ code: 'admin-too', status });
  if (isSure(load)) return load;
  if (load.landedOn ?? adminLoad.landedOn) {
    const { landedOn: to } = load;
    const how = to && !adminLoad.landedOn && turnedAway(load.request.url, to);
    if (!how) return unsure({ code: 'leads-elsewhere' });
    return { ...refused({ code: 'sent-away', to }), tentative: how === 'likely' || undefined };
  }
  if (load.request.status === 404) return refused({ code: 'page-hidden' });
  return load.request.status >= 400 ? load : byContent(load, adminLoad, comparison);
}
