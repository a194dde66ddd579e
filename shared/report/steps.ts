import { decidingRequests, isCheck, realRequests } from './basis';
import type { ReportControl, ReportEvidence } from './schema';
import { controlName, requestLine } from './wording';

function lookStep(control: ReportControl): string {
  const [row] = control.rows;
  const place = row ? ` in the row "${row}"` : control.section ? ` under "${control.section}"` : '';
  const subject = `${control.name ? `"${control.name}"` : `the ${controlName(control)}`}${place}`;
  if (control.ui === 'absent') return `Look for ${subject}. It is not there.`;
  if (control.ui === 'unknown') return `Look for ${subject}.`;
  return `Find ${subject}. It is ${control.ui === 'offered' ? 'shown and enabled' : 'shown, but disabled'}.`;
}

function checkStep(control: ReportControl): string | undefined {
  const check = control.evidence.find(
    (item) => isCheck(item) && item.class === control.backend && !item.account.reference,
  );
  if (!check) return undefined;
  const request = requestLine(check.request);
  return check.how === 'asked'
    ? `Ask the backend with ${request}. It answers that this is ${check.class}.`
    : `Read the reply to the page's own ${request}. It says that this is ${check.class}.`;
}

/** A page's own status proves nothing, so the step is to look at the page and at what it fetches. */
function loadStep({ request, reason, data = [] }: ReportEvidence): string {
  const fetched = data.map((each) => `${requestLine(each)} (status ${each.status})`).join(', ');
  return `Open ${request.url} as that account. ${reason}${fetched && ` Look for these among its requests: ${fetched}.`}`;
}

function backendStep(control: ReportControl): string | undefined {
  const [evidence] = decidingRequests(control);
  if (!evidence) return checkStep(control);
  if (evidence.pageLoad) return loadStep(evidence);
  const request = requestLine(evidence.request);
  if (evidence.withheld) return `Send ${request} as that account, and read the reply. ${evidence.reason}`;
  const outcome = `${evidence.class} (status ${evidence.request.status})`;
  const sends = `The page sends ${request}, which is ${outcome}.`;
  if (evidence.how === 'observed') {
    if (control.ui === 'offered') return `Use it, and confirm if asked. ${sends}`;
    const load = realRequests(control).find((item) => item.pageLoad && item.request.url === evidence.pageUrl);
    if (load && evidence.request.method === 'GET') return `Open ${load.request.url} as that account. ${sends}`;
  }
  return `Send ${request} as that account. It is ${outcome}.`;
}

/** How to see a finding again by hand. */
export function stepsOf(control: ReportControl): string[] {
  const { role, capability, catalog } = control;
  const isDecided = capability && (catalog === 'allow' || catalog === 'deny');
  return [
    control.simulated ? `As an admin, preview ${role} with narrowing on.` : `Sign in as ${role}.`,
    `Open ${control.url}`,
    ...control.openedBy.map((name) => (name ? `Open "${name}".` : 'Open the menu that holds it.')),
    lookStep(control),
    backendStep(control),
    isDecided ? `Compare with the catalog, which ${catalog === 'allow' ? 'allows' : 'denies'} "${capability}".` : '',
  ].filter((step): step is string => Boolean(step));
}
