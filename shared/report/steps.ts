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

const isPagesCheck = ({ how, capability }: ReportEvidence): boolean => how === 'observed' && Boolean(capability);

function backendStep(control: ReportControl): string | undefined {
  const deciding = control.evidence.filter((item) => item.class === control.backend && !item.account.reference);
  const evidence = deciding.find((item) => item.how !== 'asked' && !isPagesCheck(item)) ?? deciding[0];
  if (!evidence) return undefined;
  const request = requestLine(evidence.request);
  const outcome = `${evidence.class} (status ${evidence.request.status})`;
  if (evidence.how === 'asked') return `Ask the backend with ${request}. It answers that this is ${evidence.class}.`;
  if (isPagesCheck(evidence))
    return `Read the reply to the page's own ${request}. It says that this is ${evidence.class}.`;
  return evidence.how === 'observed' && control.ui === 'offered'
    ? `Use it, and confirm if asked. The page sends ${request}, which is ${outcome}.`
    : `Send ${request} as that account. It is ${outcome}.`;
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
