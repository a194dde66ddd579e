import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BrowserContext, Page } from 'playwright-core';
import { builtInCatalogs, builtInProfiles } from '@/catalogs';
import type { Catalog } from '@/shared/catalog/schema';
import { parseAssignment, personaLabel } from '@/shared/decision/persona';
import { resolvePersona } from '@/shared/decision/resolve-persona';
import type { AuditAccount as Account, AuditPlan, AuditSite } from '@/shared/explore/visit/plan';
import { pageUrl } from '@/shared/page/page-url';
import { parseProfile } from '@/shared/profile/parse';
import type { Profile } from '@/shared/profile/schema';
import { parsePlan } from '@/shared/report/plan/parse';
import type { Exploring, Plan, PlanAccount, PlanSignIn } from '@/shared/report/plan/schema';
import { InputError, messageOf } from '@/shared/util/input-error';
import { parseJson } from '@/shared/util/parse-document';
import { readState } from '../browser/storage-state';
import { readTextFile } from '../files';
import { loadCatalog } from '../load-catalog';

const DEFAULT_TIMEOUT_SECONDS = 30;

export type SignInScript = (given: { page: Page; context: BrowserContext; url: string; user?: string }) => unknown;

export interface AuditAccount extends Account {
  signIn?: SignInScript;
}

export interface LoadedPlan extends AuditPlan {
  reference?: AuditAccount;
  accounts: AuditAccount[];
  explore?: Exploring;
}

type SiteFields = Omit<Plan, 'reference' | 'accounts' | 'pages'>;

/** A built-in id, else a path. A name that is neither stays as it is, so that the error can list the ids. */
function catalogSource(name: string, folder: string): string {
  const isBuiltIn = builtInCatalogs.some(({ id }) => id === name.toLowerCase());
  const path = resolve(folder, name);
  return !isBuiltIn && (/[./\\]/.test(name) || existsSync(path)) ? path : name;
}

async function loadProfile(name: string, folder: string, catalog: Catalog | undefined): Promise<Profile> {
  const builtIn = builtInProfiles.find(({ id }) => id === name.toLowerCase());
  if (builtIn) return catalog ? parseProfile(builtIn, `The profile ${name}`, catalog) : builtIn;
  const path = resolve(folder, name);
  return parseProfile(parseJson(await readTextFile(path, 'the profile'), path), path, catalog);
}

export async function loadSite(fields: SiteFields, folder: string): Promise<AuditSite> {
  const source = fields.catalog && catalogSource(fields.catalog, folder);
  let catalog = source ? await loadCatalog(source, fields.encoding) : undefined;
  let profile = fields.profile ? await loadProfile(fields.profile, folder, catalog) : undefined;
  if (fields.profile === undefined)
    profile = builtInProfiles.find((each) => source && each.catalog === source.toLowerCase());
  if (profile?.catalog && !catalog)
    catalog = await loadCatalog(catalogSource(profile.catalog, folder), fields.encoding);
  return {
    url: fields.url,
    apiOrigins: fields.apiOrigins?.map((address) => new URL(address).origin),
    catalog,
    profile: profile && { ...profile, catalog: catalog?.id },
    timeoutMs: (fields.timeout ?? DEFAULT_TIMEOUT_SECONDS) * 1000,
    ignoreHTTPSErrors: fields.ignoreHTTPSErrors,
  };
}

export async function loadScript(path: string): Promise<SignInScript> {
  await readTextFile(path, 'the sign-in script');
  const script = (await import(pathToFileURL(path).href).catch((error: unknown) => {
    throw new InputError(`The sign-in script ${path} does not load: ${messageOf(error)}`);
  })) as { default?: unknown };
  if (typeof script.default !== 'function') throw new InputError(`${path}: the default export is not a function.`);
  return script.default as SignInScript;
}

export async function loadAccount(
  fields: PlanSignIn & Pick<PlanAccount, 'facts' | 'signedOut'>,
  { catalog }: AuditSite,
  folder: string,
  isReference = false,
): Promise<AuditAccount> {
  const { roles = [], facts, user, storageState, signIn } = fields;
  const typed = { user, facts, assignments: roles.map((role) => parseAssignment(role, catalog)) };
  return {
    label: isReference ? 'the reference' : personaLabel(typed),
    isReference,
    isVisitor: fields.signedOut,
    persona: catalog ? resolvePersona(catalog, typed) : typed,
    source: signIn ?? storageState,
    signsInItself: Boolean(signIn),
    state: storageState ? await readState(resolve(folder, storageState)) : undefined,
    signIn: signIn ? await loadScript(resolve(folder, signIn)) : undefined,
  };
}

export const readPlan = async (file: string, encoding?: string): Promise<Plan> =>
  parsePlan(await readTextFile(file, 'the plan', encoding), file);

/** Reads every file that a plan names, so that bad input is found before a browser starts. */
export async function loadPlan(plan: Plan, folder: string, encoding?: string): Promise<LoadedPlan> {
  const site = await loadSite({ encoding, ...plan }, folder);
  const reference = plan.reference && (await loadAccount(plan.reference, site, folder, true));
  const accounts: AuditAccount[] = [];
  for (const account of plan.accounts) accounts.push(await loadAccount(account, site, folder));
  return {
    site,
    reference,
    accounts,
    explore: plan.explore === true ? {} : plan.explore || undefined,
    pages: (plan.pages ?? []).map((page) => ({ ...page, url: pageUrl(plan.url, page.path) })),
  };
}
