import type { Persona } from '@/shared/decision/types';
import { byTime, type Evidence } from '@/shared/evidence/types';
import { boundBy, controlKey, pagePattern } from '@/shared/page/control-key';
import { scopeFor } from '@/shared/page/scope-in-address';
import type { PageRecord, SeenControl } from '@/shared/page/types';
import type { Binding } from '@/shared/profile/binding-schema';
import type { Profile } from '@/shared/profile/schema';
import { matchUrl } from '@/shared/util/pattern';
import { resultsOf, type Sources } from './control-results';
import { isFinding, NO_CONTROL, type ControlResult } from './types';

const first = (value: string | string[] | undefined): string | undefined => [value ?? []].flat()[0];

/** The controls that bindings say belong on this page. */
export function expectedControls(page: PageRecord, bindings: readonly Binding[]): SeenControl[] {
  return bindings.flatMap((binding) => {
    const { control, expected, id, label } = binding;
    if (!expected || !control) return [];
    if (control.page && ![control.page].flat().some((pattern) => matchUrl(pattern, page.url))) return [];
    return {
      key: controlKey(page.pattern, '', `#${id}`),
      role: first(control.role) ?? 'generic',
      name: label ?? first(control.name) ?? id,
      section: '',
      bound: boundBy(binding),
      instances: [{ state: 'offered' as const }],
    };
  });
}

/** Stand-ins for the bindings and capabilities that a piece of evidence is about, where no control was seen. */
function standInsFor(entry: Evidence, bindings: readonly Binding[]): SeenControl[] {
  const standIn = (id: string, name: string, bound: SeenControl['bound']): SeenControl => ({
    key: controlKey('', '', id),
    role: NO_CONTROL,
    name,
    section: '',
    bound,
    instances: [],
  });
  if (entry.capability) {
    return [
      standIn(`=${entry.capability}`, entry.capability, {
        requires: { allOf: [entry.capability] },
        withhold: 'hidden',
      }),
    ];
  }
  // A request that several bindings share says nothing of any one of them.
  const binding = entry.bindingIds?.length === 1 ? bindings.find(({ id }) => id === entry.bindingIds?.[0]) : undefined;
  return binding
    ? [standIn(`#${binding.id}`, binding.label ?? first(binding.control?.name) ?? binding.id, boundBy(binding))]
    : [];
}

/** The findings that evidence of one binding or capability gives by itself, latest first, with one entry a scope. */
export function standInResults(
  sources: Sources,
  profile: Profile | undefined,
  persona: Persona | undefined,
  evidence: readonly Evidence[],
): { id: string; findings: ControlResult[] }[] {
  const latest = new Map(evidence.filter(({ item }) => !item).map((entry) => [entry.scope?.toLowerCase(), entry]));
  return [...latest.values()]
    .sort(byTime)
    .reverse()
    .map((entry) => {
      const { id, scope, pageUrl: url } = entry;
      // A request of a page whose scope was not read may have been made in any.
      const isUnread = scope === undefined && !entry.capability && Boolean(profile?.scope?.length);
      const context = scopeFor(persona, profile, { url, scope, scopeUnknown: isUnread || undefined });
      const page: PageRecord = {
        ...{ url, scope, title: '', heading: '', pattern: pagePattern(url, profile?.pages) },
        ...{ controls: [], rows: [], opened: [], settled: true, signIn: false, blocked: false },
      };
      const findings = standInsFor(entry, profile?.bindings ?? [])
        .filter(({ bound }) => !bound || !sources.catalogSide.dependsOnItem(bound.requires, scope))
        .flatMap((control) =>
          resultsOf(sources, { page, contextOf: () => context }, { control, rows: [{ ui: 'unknown' }] }),
        )
        .filter(({ verdict }) => isFinding(verdict));
      return { id, findings };
    });
}
