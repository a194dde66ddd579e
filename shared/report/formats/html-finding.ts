import { VERDICT_WORDS } from '@/shared/verdict/words';
import { markup, type Markup } from '../escape';
import { hasNoControl, type FindingGroup } from '../same-fault';
import type { ReportControl, ReportEvidence, Views } from '../schema';
import { accountLine, classLine, controlName, repeatsLine, requestLine, tagsOf } from '../wording';

export const fact = (term: string, value: string): Markup => markup`<div><dt>${term}</dt><dd>${value}</dd></div>`;
export const tag = (text = ''): Markup => markup`<span class="tag ${text}">${text}</span>`;

function evidenceItem(evidence: ReportEvidence): Markup {
  const { request, how, account, reason, at } = evidence;
  return markup`<li><code>${requestLine(request)}</code> → ${request.status || 'no reply'}, <b>${classLine(evidence)}</b>. ${reason}
<span class="quiet">Got at ${new Date(at).toISOString().slice(11, 19)} UTC, ${how} as ${accountLine(account)}.</span></li>`;
}

export const items = (lines: string[]): Markup[] => lines.map((line) => markup`<li>${line}</li>`);

function figure(finding: ReportControl, picture: string): Markup {
  const seenBy = finding.ui === 'absent' ? 'the reference' : finding.role;
  return markup`<figure><img src="${picture}" alt="${controlName(finding)} on ${finding.page}">
<figcaption>The control, as ${seenBy} was shown it.</figcaption></figure>`;
}

const ROLE_IS = { offered: 'offered', disabled: 'disabled', absent: 'not there', unknown: '' };

function sideBySide(finding: ReportControl, { reference, role }: Views): Markup {
  const view = (who: string, picture: string, note = ''): Markup =>
    markup`<figure><figcaption><b>${who}</b>${note}</figcaption><img src="${picture}" alt="${finding.page} as ${who}"></figure>`;
  const state = hasNoControl(finding) ? '' : ROLE_IS[finding.ui];
  return markup`<div class="views">${view('Admin', reference)}${view(finding.role, role, state && `: the control is ${state}`)}</div>`;
}

export function findingArticle(
  { finding, repeats }: FindingGroup,
  number: number,
  picture: string | undefined,
  views?: Views,
): Markup {
  const { accepted, evidence, reasons, steps = [] } = finding;
  const { title, next } = VERDICT_WORDS[finding.verdict];
  return markup`<article id="${finding.id}">
<header><h3>${number}. ${controlName(finding)}, as ${finding.role}</h3>
${[finding.severity, ...tagsOf(finding)].map(tag)}<code class="quiet">${finding.verdict} ${finding.id}</code></header>
<p><b>${title}.</b> ${finding.summary}</p>
${next && markup`<p><b>What to do:</b> ${next}</p>`}
${repeats.length > 0 && markup`<p class="quiet">${repeatsLine(repeats)}</p>`}
${accepted && markup`<p><b>Accepted on ${accepted.at.slice(0, 10)}:</b> ${accepted.reason}</p>`}
<dl class="facts">${[
    fact('Path', finding.page),
    fact('Capability', finding.capability ?? 'none bound'),
    fact('Catalog', finding.catalog),
    fact('Page', finding.ui),
    fact('Backend', finding.backend),
  ]}</dl>
${views && sideBySide(finding, views)}
<div class="body"><div>
<h4>Steps to reproduce</h4><ol>${items(steps)}</ol>
${evidence.length > 0 && markup`<h4>Evidence</h4><ul>${evidence.map(evidenceItem)}</ul>`}
${reasons.length > 0 && markup`<h4>Why the catalog says so</h4><ul>${items(reasons)}</ul>`}
</div>${picture && !views && figure(finding, picture)}</div>
</article>\n`;
}
