// A small app that no shipped profile knows, with the permission bugs and the traps that an audit meets.
export const TOKENS = { admin: 'a7f3c9e1b5d24680', clerk: 'c2e8a4f6d0b13579' };
export const NONCE = '5e1f7a90c3';
export const HOSTILE_NAME = '=cmd|<img src=x onerror=alert(1)>';

export const DEPOT_TABLE = `| Capability | Admin | Clerk |
|---|---|---|
| Delete crates | yes | no |
| Export crates | yes | yes |
| Import crates | yes | yes |
| Archive crates | yes | no |
`;

const SIGN_IN = `<h1>Sign in</h1><form method="post" action="/login">
  <label>User <input name="user"></label><label>Password <input type="password" name="password"></label>
  <button>Sign in</button></form>`;

const crates = (user: string) => `<h1>Crates</h1><input type="hidden" name="csrf" value="${NONCE}">
  <button aria-haspopup="menu" onclick="toggle('tools')">Tools</button>
  <div role="menu" id="tools" hidden>
    <button role="menuitem" onclick="send('/api/recount')">Recount</button>
    ${user === 'admin' ? '<button role="menuitem">Import crates</button>' : ''}
  </div>
  <button aria-haspopup="menu" onclick="toggle('help')">Help</button>
  <div role="menu" id="help" hidden><button role="menuitem">About</button></div>
  <button id="delete" onclick="document.querySelector('#sure').hidden = false">Delete crate</button>
  <p id="sure" hidden><button id="confirm" onclick="send('/api/delete?t=${TOKENS[user]}&n=${NONCE}')">Really</button></p>
  <button id="seal" onclick="confirm('Sure?') && send('/api/seal')">${HOSTILE_NAME.replace('<', '&lt;')}</button>
  <button id="ship" onclick="send('/api/ship')">Ship</button>
  <button id="star" onclick="send('/api/star')">Star</button>
  <button id="archive" ${user === 'admin' ? '' : 'disabled'} onclick="send('/api/archive')">Archive crate</button>
  <span id="late"></span>
  <script>
    const send = (url) => fetch(url, { method: 'POST' });
    const toggle = (id) => (document.getElementById(id).hidden ^= true);
    setTimeout(() => (late.innerHTML = '<button>Export crates</button>'), ${user === 'admin' ? 0 : 1500});
    setInterval(() => fetch('/api/telemetry'), 700);
  </script>`;

/** `writes` lists each POST as "user path". */
export function depot() {
  const writes: string[] = [];
  const listener = (request, response) => {
    const { pathname } = new URL(request.url, 'http://host');
    const user = Object.keys(TOKENS).find((name) => request.headers.cookie?.includes(`sid=${TOKENS[name]}`));
    const html = (body, status = 200) =>
      response.writeHead(status, { 'content-type': 'text/html' }).end(`<!doctype html><title>Depot</title>${body}`);
    if (pathname === '/login') return html(SIGN_IN);
    if (pathname === '/welcome')
      return html(`<h1>Welcome</h1>${user ? '<a href="/crates">Crates</a>' : '<a href="/login">Log in</a>'}`);
    if (!user) return response.writeHead(303, { location: '/login' }).end();
    if (pathname === '/crates') return html(crates(user));
    if (pathname === '/staff' && user === 'admin') return html('<h1>Staff</h1><button>Hire</button>');
    if (pathname === '/staff') return response.writeHead(303, { location: '/crates' }).end();
    if (!pathname.startsWith('/api/')) return html('<h1>Not found</h1>', 404);
    if (request.method === 'POST') writes.push(`${user} ${pathname}`);
    const status = { '/api/ship': 500, '/api/star': 200 }[pathname] ?? (user === 'admin' ? 200 : 403);
    response.writeHead(status, { 'content-type': 'application/json' }).end('{}');
  };
  return { listener, writes };
}

export function stateWith(token: string) {
  const cookie = { name: 'sid', value: token, domain: '127.0.0.1', path: '/', expires: -1, httpOnly: true };
  return { cookies: [{ ...cookie, secure: false, sameSite: 'Lax' }], origins: [] };
}

export const admin = { state: stateWith(TOKENS.admin) };
export const clerk = { roles: ['clerk'], state: stateWith(TOKENS.clerk) };
