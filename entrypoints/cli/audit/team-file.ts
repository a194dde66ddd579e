import { blankProfile } from '@/shared/binding/edits';
import { personaLabel } from '@/shared/decision/persona';
import type { AuditRecord } from '@/shared/explore/audit-record';
import { teamFileOf, type TeamFile } from '@/shared/importers/team-file';
import { mergeSeen } from '@/shared/profile/seen-schema';
import { givenTo } from '@/shared/verdict/given';
import { judgeRecord } from '@/shared/verdict/judge';

/** The audit's catalog and profile, with what each role was given, for Preview in a colleague's browser. */
export function teamFileOfAudit({ site, reference, accounts }: AuditRecord): TeamFile {
  const { catalog } = site;
  const profile = site.profile ?? blankProfile(new URL(site.url).origin, catalog?.id, [], catalog?.name);
  const seen = accounts
    .map(({ persona, entries }) => {
      const { pages } = judgeRecord([...(reference?.entries ?? []), ...entries], { catalog, profile, persona });
      return { [personaLabel(persona).toLowerCase()]: givenTo(pages) };
    })
    .reduce((all, own) => mergeSeen(all, own), profile.seen ?? {});
  return teamFileOf(catalog ? [catalog] : [], [{ ...profile, seen }]);
}
