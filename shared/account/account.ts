import { personaLabel } from '@/shared/decision/persona';
import { alsoHeldBy, type Identity } from './identity';
import type { View } from './view';

/** Whose evidence it is, and how that is known. */
export interface Account {
  user?: string;
  /** The roles that it stands for, as `personaLabel` writes them. */
  roles: string;
  proof: 'endpoint' | 'token' | 'stated';
  /** The admin's own account. Its evidence is compared with, and is never a finding. */
  reference: boolean;
  /** A digest of its cookies and tokens, which tells two sign-ins apart where the app names no user. */
  signIn?: string;
  /** The admin's account, on a page that was narrowed to the roles. */
  narrowed?: boolean;
  /** It is not signed in, and stands for a visitor. */
  visitor?: boolean;
  /** Roles that it holds because they are paired with those. */
  alsoHolds?: string[];
}

/** Outside Signed-in mode the page is the admin's, whatever persona is being viewed. */
export function accountOf(view: View, identity: Identity | undefined, signIn?: string): Account {
  const reference = view.mode !== 'signed-in';
  return {
    user: identity && 'user' in identity ? identity.user : undefined,
    roles: reference ? 'Reference' : personaLabel(view.persona),
    proof: identity?.status === 'verified' ? identity.proof : 'stated',
    reference,
    signIn,
    visitor: view.visitor,
    alsoHolds: alsoHeldBy(identity),
  };
}

/** The names under which an account can be recognised again. */
export const marksOf = ({ user, signIn }: Pick<Account, 'user' | 'signIn'>): string[] => [
  ...(user ? [`user ${user}`] : []),
  ...(signIn ? [`sign-in ${signIn}`] : []),
];
