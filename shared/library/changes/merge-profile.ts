import { freeId } from '@/shared/binding/edits';
import { matchId, matchLabel } from '@/shared/binding/target';
import { requestLabel } from '@/shared/binding/url-pattern';
import { capabilityId, indexCatalog } from '@/shared/catalog/index-catalog';
import type { Catalog } from '@/shared/catalog/schema';
import { requirementLabel } from '@/shared/decision/requirement';
import type { Binding } from '@/shared/profile/binding-schema';
import type { Profile } from '@/shared/profile/schema';
import { mergeSeen } from '@/shared/profile/seen-schema';
import { isSame, mergeFields, type Chooser } from './choices';
import type { DiffPart } from './diff-text';

/** The profile with each capability under the name that it has in `after`. It is the same object if none changed. */
export function followRenames(profile: Profile, before: Catalog | undefined, after: Catalog): Profile {
  const now = (name: string): string => {
    const was = before && indexCatalog(before).capability(name);
    const is = [name, ...(was?.aliases ?? [])].map(indexCatalog(after).capability).find(Boolean);
    // A binding that uses an alias on purpose keeps it.
    const isStale = was && is && capabilityId(is) !== capabilityId(was);
    return isStale ? capabilityId(is) : name;
  };
  const bindings = profile.bindings.map((binding) => {
    const requires = Object.fromEntries(Object.entries(binding.requires).map(([key, names]) => [key, names?.map(now)]));
    return isSame(requires, binding.requires) ? binding : { ...binding, requires };
  });
  return bindings.every((binding, at) => binding === profile.bindings[at]) ? profile : { ...profile, bindings };
}

/** Ids come from labels, so two testers can use one id for different controls. A binding is known by what it matches. */
const keyOf = ({ control, requests = [] }: Binding): string =>
  control ? matchId(control) : requests.map(requestLabel).sort().join('\n');
const labelOf = ({ control, requests = [] }: Binding): string =>
  control ? matchLabel(control) : requests.map(requestLabel).join(', ');

/** The user's bindings and a colleague's together. Nothing of the user's goes unless they choose so. */
export function mergeProfiles(
  [base, mine, theirs]: [Profile | undefined, Profile, Profile],
  chooser: Chooser,
): { profile: Profile; parts: DiffPart[]; kept: string[] } {
  const byKey = (profile: Profile | undefined): Map<string, Binding> =>
    new Map(profile?.bindings.toReversed().map((each) => [keyOf(each), each]));
  const [original, own, others] = [byKey(base), byKey(mine), byKey(theirs)];
  const line = (binding: Binding): string => `${labelOf(binding)}: ${requirementLabel(binding.requires)}`;
  const changed: string[] = [];
  const bindings = mine.bindings.flatMap((binding) => {
    const [was, other] = [original.get(keyOf(binding)), others.get(keyOf(binding))];
    if (!other || own.get(keyOf(binding)) !== binding) return binding;
    const subject = `The binding of ${labelOf(binding)}`;
    const differs = !isSame(binding.requires, other.requires) && !isSame(other.requires, was?.requires);
    const isTheirs =
      differs &&
      (isSame(binding.requires, was?.requires) ||
        chooser.takesTheirs(subject, requirementLabel(binding.requires), requirementLabel(other.requires)));
    const fixed = { id: binding.id, requires: isTheirs ? other.requires : binding.requires };
    const merged = mergeFields<Binding>(
      subject,
      [was && { ...was, ...fixed }, { ...binding, ...fixed }, { ...other, ...fixed }],
      chooser,
    );
    if (!isSame(merged, binding)) changed.push(line(merged));
    return merged;
  });
  const ignored = new Set(mine.ignore?.map(matchId));
  const added: Binding[] = [];
  for (const binding of theirs.bindings.filter(
    (each) => !own.has(keyOf(each)) && !isSame(each, original.get(keyOf(each))),
  )) {
    const isRejected = ignored.has(keyOf(binding));
    if (
      isRejected &&
      !chooser.takesTheirs(`The binding of ${labelOf(binding)}`, 'never bound', requirementLabel(binding.requires))
    )
      continue;
    const taken = [...bindings, ...added];
    added.push({ ...binding, id: taken.some(({ id }) => id === binding.id) ? freeId(binding.id, taken) : binding.id });
  }
  const rest = (profile: Profile): Profile => ({
    ...profile,
    name: mine.name,
    recognise: undefined,
    seen: undefined,
    bindings: [],
  });
  const fields = mergeFields(`The profile ${mine.name}`, [base && rest(base), rest(mine), rest(theirs)], chooser);
  const recognise =
    mine.recognise && theirs.recognise
      ? mergeFields('Recognising the app', [base?.recognise, mine.recognise, theirs.recognise], chooser)
      : (mine.recognise ?? theirs.recognise);
  // A control that is ignored is never bound, so a colleague's rejection would switch off a binding.
  const all = [...bindings, ...added];
  const bound = new Set(all.map(keyOf));
  const ignore = fields.ignore?.filter(
    (match) => !bound.has(matchId(match)) || (ignored.has(matchId(match)) && own.has(matchId(match))),
  );
  const seen = (mine.seen ?? theirs.seen) && mergeSeen(mine.seen, theirs.seen);
  const profile = { ...fields, recognise, seen, ignore: ignore?.length ? ignore : undefined, bindings: all };
  const settings = Object.keys(profile).filter(
    (key) => key !== 'bindings' && !isSame(Reflect.get(profile, key), Reflect.get(mine, key)),
  );
  const parts = Object.entries({
    'New bindings': added.map(line),
    'Changed bindings': changed,
    'Changed settings': settings,
  });
  return {
    profile,
    parts: parts.flatMap(([title, lines]) => (lines.length ? { title, lines } : [])),
    kept: mine.bindings.filter((each) => !others.has(keyOf(each))).map((each) => `Your binding of ${line(each)}`),
  };
}
