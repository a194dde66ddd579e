import type { ReactElement } from 'react';
import { SiteSettings } from '@/components/backend/site-settings';
import { Checkbox, Field } from '@/components/ui';
import type { Site } from '@/shared/account/site';
import { USUAL_BUDGET } from '@/shared/explore/budget';
import type { Exploring } from '@/shared/report/plan/schema';

/** As they are typed. */
export interface Options {
  pages: string;
  minutes: string;
  exclude: string;
  allowPost: string;
  writes: boolean;
}

export const USUAL_OPTIONS: Options = {
  pages: String(USUAL_BUDGET.pages),
  minutes: String(USUAL_BUDGET.minutes),
  exclude: '',
  allowPost: '',
  writes: false,
};

const patternsIn = (typed: string): string[] => typed.split(/\s+/).filter(Boolean);

export const settingsOf = ({ pages, minutes, exclude, allowPost, writes }: Options, site: Site): Exploring => ({
  pages: Number(pages),
  minutes: Number(minutes),
  exclude: patternsIn(exclude),
  allowPost: patternsIn(allowPost),
  writes: writes && Boolean(site.testEnvironment),
});

interface Props {
  tabId: number;
  site: Site;
  options: Options;
  onChange: (change: Partial<Options>) => void;
}

export function AuditOptions({ tabId, site, options, onChange }: Props): ReactElement {
  return (
    <details className="audit-options">
      <summary>Limits and writes</summary>
      <div className="stack">
        <div className="audit-budget">
          <Field label="Most pages">
            <input
              type="number"
              min={1}
              value={options.pages}
              onChange={({ target }) => onChange({ pages: target.value })}
            />
          </Field>
          <Field label="Most minutes">
            <input
              type="number"
              min={1}
              value={options.minutes}
              onChange={({ target }) => onChange({ minutes: target.value })}
            />
          </Field>
        </div>
        <Field label="Addresses to leave alone" hint="One a line, such as /admin/**">
          <textarea
            className="code"
            rows={2}
            value={options.exclude}
            onChange={({ target }) => onChange({ exclude: target.value })}
          />
        </Field>
        <Field
          label="Addresses where a POST only reads"
          hint="An audit stops each POST that it does not know as a read."
        >
          <textarea
            className="code"
            rows={2}
            value={options.allowPost}
            onChange={({ target }) => onChange({ allowPost: target.value })}
          />
        </Field>
        <SiteSettings tabId={tabId} site={site}>
          <Checkbox
            checked={settingsOf(options, site).writes}
            disabled={!site.testEnvironment}
            onChange={(writes) => onChange({ writes })}
          >
            Let the roles write in this audit
          </Checkbox>
          <small className="muted">Only in a test environment. It finds the faults that only a write shows.</small>
        </SiteSettings>
      </div>
    </details>
  );
}
