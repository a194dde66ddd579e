import type { Requirement } from '@/shared/decision/types';
import { wordsOf } from '@/shared/language/words';
import type { Binding, ControlMatch, RequestMatch } from '@/shared/profile/binding-schema';
import { withTrustedControl } from '@/shared/profile/invented';
import { PROFILE_VERSION, type Profile } from '@/shared/profile/schema';
import { mergeSeen, type SeenByRole } from '@/shared/profile/seen-schema';
import { InputError } from '@/shared/util/input-error';
import { matchId, type Target } from './target';
import { requestLabel } from './url-pattern';

export type BindingEdit =
  | { kind: 'bind'; target: Target; requires: Requirement; requests?: RequestMatch[] }
  | { kind: 'rebind'; id: string; requires: Requirement }
  | { kind: 'teach'; id: string; request: RequestMatch }
  | { kind: 'unbind'; id: string }
  /** The control is left unbound, and nothing is suggested for it again. */
  | { kind: 'reject'; match: ControlMatch }
  | { kind: 'restore'; match: ControlMatch }
  /** Takes back the binding or the rejection of a control. */
  | { kind: 'forget'; match: ControlMatch }
  | { kind: 'bind-by-name'; on: boolean }
  /** Adds to what the roles were given. With nothing, removes all of it. */
  | { kind: 'seen'; seen?: SeenByRole };

/** An id made from a name, which none of `taken` has. */
export function freeId(name: string, taken: readonly { id: string }[]): string {
  const stem =
    name
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.slice(0, 8)
      .join('-') ?? 'control';
  const ids = new Set(taken.map(({ id }) => id));
  let id = stem;
  for (let count = 2; ids.has(id); count++) id = `${stem}-${count}`;
  return id;
}

function withRequests(binding: Binding, added: readonly RequestMatch[] = []): Binding {
  const all = new Map([...(binding.requests ?? []), ...added].map((request) => [requestLabel(request), request]));
  return all.size ? { ...binding, requests: [...all.values()] } : binding;
}

function changed(profile: Profile, id: string, change: (binding: Binding) => Binding): Profile {
  if (!profile.bindings.some((binding) => binding.id === id)) {
    throw new InputError(
      `${profile.name} no longer has the binding "${id}". It may have been removed in another window.`,
    );
  }
  return { ...profile, bindings: profile.bindings.map((binding) => (binding.id === id ? change(binding) : binding)) };
}

function restored(profile: Profile, match: ControlMatch): Profile {
  const ignore = profile.ignore?.filter((each) => matchId(each) !== matchId(match));
  return { ...profile, ignore: ignore?.length ? ignore : undefined };
}

function bound(profile: Profile, { target, requires, requests }: BindingEdit & { kind: 'bind' }): Profile {
  const { label, match, withhold, unnamed } = target;
  const same = profile.bindings.find(({ control }) => control && matchId(control) === matchId(match));
  if (same)
    return changed(profile, same.id, (binding) => withRequests({ ...withTrustedControl(binding), requires }, requests));
  const id = freeId(wordsOf(label).join(' '), profile.bindings);
  const binding = { id, label: unnamed ? label : undefined, requires, control: match, withhold };
  // The first match counts, and what the user has just said outranks what was there.
  return { ...profile, bindings: [withRequests(binding, requests), ...profile.bindings] };
}

export function applyEdit(profile: Profile, edit: BindingEdit): Profile {
  switch (edit.kind) {
    case 'bind':
      return bound(restored(profile, edit.target.match), edit);
    case 'rebind':
      return changed(profile, edit.id, (binding) => ({ ...withTrustedControl(binding), requires: edit.requires }));
    case 'teach':
      return changed(profile, edit.id, (binding) => withRequests(binding, [edit.request]));
    case 'unbind':
      return { ...profile, bindings: profile.bindings.filter(({ id }) => id !== edit.id) };
    case 'reject':
      return { ...profile, ignore: [...(restored(profile, edit.match).ignore ?? []), edit.match] };
    case 'restore':
      return restored(profile, edit.match);
    case 'forget': {
      const bindings = profile.bindings.filter(({ control }) => !control || matchId(control) !== matchId(edit.match));
      return { ...restored(profile, edit.match), bindings };
    }
    case 'seen':
      return { ...profile, seen: edit.seen && mergeSeen(profile.seen, edit.seen) };
    case 'bind-by-name':
      return { ...profile, bindByName: edit.on || undefined };
  }
}

/** The profile of a site that had none. It knows its address, so a colleague who imports it need not choose it. */
export function blankProfile(
  origin: string,
  catalog: string | undefined,
  taken: readonly Profile[],
  name?: string,
): Profile {
  const { host } = new URL(origin);
  // The host tells apart two sites of one catalog.
  const isTaken = taken.some((profile) => profile.name === name);
  return {
    format: 'rolelens-profile',
    version: PROFILE_VERSION,
    id: freeId(host, taken),
    name: name && isTaken ? `${name} (${host})` : (name ?? host),
    catalog,
    recognise: { urls: [`${origin}/**`] },
    bindings: [],
    bindByName: true,
  };
}
