import { PASSWORD } from '@/demo/server';

/** Signs in as the page would, and gives a function that calls the product's API. */
export async function clientOf(product, user) {
  const body = new URLSearchParams({ username: user, password: PASSWORD });
  const signedIn = await fetch(`${product.origin}/login`, { method: 'POST', body, redirect: 'manual' });
  const Cookie = signedIn.headers.getSetCookie()[0].split(';')[0];
  const html = await (await fetch(product.url, { headers: { Cookie } })).text();
  const token = /\b[0-9a-f]{32}\b/.exec(html)?.[0] ?? '';
  const tokens = { 'X-CSRF-Token': token, 'X-XSRF-TOKEN': token, 'X-UserToken': token };
  return async (method, path, { json, headers }: { json?: unknown; headers?: object } = {}) => {
    const response = await fetch(new URL(path, product.origin), {
      method,
      headers: { Cookie, ...tokens, 'Content-Type': 'application/json', ...headers },
      body: json === undefined ? undefined : JSON.stringify(json),
      redirect: 'manual',
    });
    return { status: response.status, headers: response.headers, body: await response.json().catch(() => undefined) };
  };
}
