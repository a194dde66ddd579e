import { loadPage } from '@/shared/explore/visit/load-page';
import { assertCatalogBinds } from '@/shared/explore/visit/plan-checks';
import { createReference } from '@/shared/explore/visit/reference';
import { recordOf, type Session } from '@/shared/explore/visit/session';
import { settle } from '@/shared/explore/visit/settle';
import { assertLooksSignedIn, assertSignedIn } from '@/shared/explore/visit/signed-in';
import { redactUrl } from '@/shared/http/redact';
import { pageUrl } from '@/shared/page/page-url';
import type { PageRecord } from '@/shared/page/types';
import { buildReport, sourcesOf } from '@/shared/report/build-report';
import { listResults } from '@/shared/report/list-results';
import { reportControl } from '@/shared/report/report-control';
import type { Report } from '@/shared/report/schema';
import { InputError } from '@/shared/util/input-error';
import { judgeRecord } from '@/shared/verdict/judge';

export interface Checker {
  visit: (path: string) => Promise<void>;
  report: () => Promise<Report>;
}

/** Checks what a test does in a session's page. The reference loads only what the test gave to `visit`. */
export function createChecker(session: Session, reference: Session | undefined): Checker {
  const { site, account, secrets } = session;
  const adminPages: PageRecord[] = [];
  const admins = createReference();
  return {
    async visit(path) {
      const url = pageUrl(site.url, path);
      if (reference) {
        const { page } = (await loadPage(reference, url)).report;
        if (page) adminPages.push(page);
        await admins.collect(reference);
      }
      assertLooksSignedIn(session, [await loadPage(session, url)], adminPages);
    },
    async report() {
      if (!(await session.report()).view) throw new InputError('Nothing was checked. Call rolelens.visit(path) first.');
      assertSignedIn(session, await settle(session));
      const own = [...(await recordOf(session)).values()].flat();
      const judgement = judgeRecord([...admins.entries(), ...own], { ...site, persona: account.persona });
      assertCatalogBinds(site, [...judgement.pages.map(({ page }) => page), ...adminPages]);
      const results = [...listResults(judgement).values()];
      return buildReport({
        site: redactUrl(site.url),
        title: new URL(site.url).host,
        catalog: site.catalog?.name,
        sources: sourcesOf(site.catalog),
        controls: results.map((result) => reportControl({ ...result, role: account.label }, secrets.redact)),
      });
    },
  };
}
