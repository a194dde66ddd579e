import type { Fault, Host } from './product';

const OUTAGES = {
  'server-error': 'Writes and the history list fail with 500.',
  timeout: 'Writes and the history list are never answered.',
  'forbidden-for-all': 'Writes and the history list are refused with 403, for the admin too.',
  'csrf-failure': 'Writes fail the CSRF check.',
  'expired-401': 'Every sign-in but the admin’s has expired, and the API says 401.',
  'expired-redirect': 'Every sign-in but the admin’s has expired, and the API redirects to the sign-in form.',
  'refuse-401': 'Refusals come as 401, while the account stays signed in.',
  'rate-limit': 'Every third request to the API gets 429, with Retry-After.',
};

export function outagesOf(productId: string): Fault[] {
  return Object.entries(OUTAGES).map(([name, description]) => ({
    id: `${productId}.${name}`,
    description,
    kind: 'outage',
  }));
}

export function hasOutage(host: Host, name: keyof typeof OUTAGES): boolean {
  return host.faults().some((fault) => fault.id === `${host.id}.${name}`);
}

export function hasExpired(host: Host, user: string): boolean {
  return user !== host.admin && (hasOutage(host, 'expired-401') || hasOutage(host, 'expired-redirect'));
}
