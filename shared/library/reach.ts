import type { RequestTemplate } from '@/shared/profile/asking-schema';
import type { RequestMatch } from '@/shared/profile/binding-schema';
import type { CredentialSource } from '@/shared/profile/observing-schema';
import type { Profile } from '@/shared/profile/schema';

export interface ReachRequest {
  method: string;
  url: string;
  purpose: string;
  /** Its headers and body, as the profile writes them. */
  carries?: string;
  /** Only the profile's word says that it changes nothing. */
  mayWrite?: boolean;
}

/** Everything that a profile would have RoleLens do beyond marking controls. */
export interface Reach {
  addresses: string[];
  /** Those beyond the site's own. */
  origins: string[];
  sent: ReachRequest[];
  credentials: string[];
  unguarded: ReachRequest[];
  rewritten: ReachRequest[];
}

function sending(purpose: string, request: RequestTemplate | undefined): ReachRequest[] {
  if (!request) return [];
  const { method = 'GET', url, ...carried } = request;
  const carries = Object.keys(carried).length ? JSON.stringify(carried) : undefined;
  return [{ method, url, purpose, carries, mayWrite: !/^(GET|HEAD)$/i.test(method) }];
}

function impersonating({ impersonation }: Profile): ReachRequest[] {
  if (impersonation?.by === 'endpoint') {
    return [
      ...sending('to impersonate', impersonation.enter),
      ...sending('to stop impersonating', impersonation.leave),
    ];
  }
  const carries = JSON.stringify({ headers: impersonation?.headers });
  return impersonation
    ? [{ method: '*', url: '*', purpose: 'added to one tab’s requests, to impersonate', carries }]
    : [];
}

function sentBy(profile: Profile): ReachRequest[] {
  const { identity, checks = [], probes = [], directory = {} } = profile;
  return [
    ...sending('to prove who is signed in', identity?.endpoint ? { url: identity.endpoint } : undefined),
    ...checks.flatMap(({ request, safe }) => (safe ? sending('to ask what a role may do', request) : [])),
    ...probes.flatMap(({ request, capability }) => sending(`to test ${capability}`, request)),
    ...Object.entries(directory).flatMap(([part, listings]) =>
      [listings]
        .flat()
        .flatMap(({ request }) =>
          sending(`to list ${part === 'ownFolders' ? 'the account’s folders' : part}`, request),
        ),
    ),
    ...impersonating(profile),
  ];
}

/** The browser's own parser decides, since "//host" and "\\host" leave the site too. */
function originOf(url: string): string[] {
  if (url.startsWith('{api}')) return ['{api}, the site’s API origin'];
  const sites = ['https://one.invalid', 'https://other.invalid'];
  const [origin, second] = sites.map((site) => (URL.canParse(url, site) ? new URL(url, site).origin : undefined));
  if (origin === undefined || /^\s*\{(?!api\})/.test(url)) return [url];
  return origin === second ? [origin] : [];
}

function describeCredential({
  header,
  value: _template,
  path: _path,
  source: _source,
  api,
  ...places
}: CredentialSource): string {
  const from = Object.entries(places).map(([place, name]) => `${place} ${name}`);
  return `The ${header} header${api ? ' of the API' : ''}, from ${from.join(', ') || 'the page’s own requests'}.`;
}

const matching =
  (purpose: string) =>
  ({ method, url, operation }: RequestMatch): ReachRequest => ({ method, url, purpose, carries: operation });

export function reachOf(profile: Profile): Reach {
  const { recognise, identity, credentials = [], queries = [], background = [], narrow = [] } = profile;
  const sent = sentBy(profile);
  const token = identity?.cookie ? `The token in the cookie ${identity.cookie}.` : 'The claims of the bearer token.';
  return {
    addresses: recognise?.urls ?? [],
    origins: [...new Set(sent.flatMap(({ url }) => originOf(url.replace(/^\{base\}/, profile.base ?? ''))))],
    sent,
    credentials: [...credentials.map(describeCredential), ...(identity?.token ? [token] : [])],
    unguarded: [...queries.map(matching('said to change nothing')), ...background.map(matching('background traffic'))],
    rewritten: narrow.map(({ request, kind }) => matching(kind)(request)),
  };
}
