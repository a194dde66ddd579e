import browser from 'webextension-polyfill';

/** The match pattern of exactly one origin. A pattern with no port would cover every port. */
export function originPattern(origin: string): string {
  const { protocol, hostname, port } = new URL(origin);
  return `${protocol}//${hostname}:${port || (protocol === 'https:' ? 443 : 80)}/*`;
}

/** What RoleLens asks the browser for. Cookies belong to a host, whatever the scheme and port. */
export function hostPattern(origin: string): string {
  return `*://${new URL(origin).hostname}/*`;
}

export function hasAccess(origin: string): Promise<boolean> {
  return browser.permissions.contains({ origins: [originPattern(origin)] });
}

/** Asks the user for one site. Call it from a click, in an extension page. */
export async function requestAccess(origin: string): Promise<boolean> {
  return (await hasAccess(origin)) || browser.permissions.request({ origins: [hostPattern(origin)] });
}
