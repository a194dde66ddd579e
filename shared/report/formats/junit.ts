import { isFinding } from '@/shared/verdict/types';
import { markup, type Markup } from '../escape';
import type { Report, ReportControl } from '../schema';
import { controlName, coverageLine, isOpen, sourcesLine } from '../wording';
import { findingLines } from './text';

const fails = (control: ReportControl): boolean => isFinding(control.verdict) && isOpen(control);
/** Only what agrees passes. What is unverified, accepted or in the baseline neither passes nor fails. */
const isSkipped = (control: ReportControl): boolean => control.verdict !== 'agrees' && !fails(control);

function outcome(control: ReportControl): Markup | undefined {
  const message = `${control.verdict}: ${sourcesLine(control)}`;
  if (fails(control)) {
    const steps = (control.steps ?? []).map((step, at) => `${at + 1}. ${step}`);
    const body = [...findingLines(control), ...steps].map((line) => markup`${line}\n`);
    return markup`<failure type="${control.verdict}" message="${message}">${body}</failure>`;
  }
  if (!isSkipped(control)) return undefined;
  const known = control.accepted ? `; accepted: ${control.accepted.reason}` : control.baseline && '; in the baseline';
  return markup`<skipped message="${message}${known}"/>`;
}

function counts(controls: ReportControl[]): Markup {
  const [failures, skipped] = [controls.filter(fails).length, controls.filter(isSkipped).length];
  return markup`tests="${controls.length}" failures="${failures}" errors="0" skipped="${skipped}"`;
}

function testCase(control: ReportControl): Markup {
  const name = `${controlName(control)} [${control.id}]`;
  return markup`    <testcase classname="${control.role} ${control.page}" name="${name}" time="0">${outcome(control)}</testcase>\n`;
}

export function toJunit(report: Report): string {
  const suites = report.roles.map(({ role, coverage }) => {
    const controls = report.controls.filter((control) => control.role === role);
    return markup`  <testsuite name="${role}" ${counts(controls)} time="0">
    <properties><property name="coverage" value="${coverageLine(coverage)}"/></properties>
${controls.map(testCase)}  </testsuite>\n`;
  });
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="RoleLens. ${coverageLine(report.coverage)}" ${counts(report.controls)} time="0">
${suites}</testsuites>\n`.text;
}
