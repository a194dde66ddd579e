export const CATALOG_TABLE = `| Task | Clerk | Temp | Boss |
|---|---|---|---|
| Export orders | No | No | Yes |
| Print orders | No | No | Yes |
| Delete orders | No | No | Yes |
| Archive orders | No | No | Yes |
| Approve orders | Yes | Yes | Yes |`;

const call = (method, url) =>
  `fetch('${url}', { method: '${method}', headers: { authorization: 'Bearer ' + localStorage.token } })`;

const ORDERS = `<h1>Orders</h1>
  <style>.more button { display: none } .more:hover button { display: inline }</style>
  <table><tr><th>Order<th>Actions<tr class="more"><td>Teapots<td><button>Print orders</button></table>
  <button onpointerdown="menu.hidden = false">Tools</button>
  <div id="menu" role="menu" hidden><button role="menuitem">Export orders</button></div>
  <button onclick="confirm('Sure?') && ${call('DELETE', '/api/orders/1')}">Delete orders</button>
  <button id="archive" hidden onclick="${call('POST', '/api/orders/1/archive')}">Archive orders</button>
  <form method="post" action="/orders/1/approve"><button>Approve orders</button></form>
  <script>archive.hidden = !localStorage.token.startsWith('boss'); ${call('GET', '/api/orders')}</script>`;

/** Each way to a change that gets round the page's own `fetch`, and each box that would hold a walk up. */
const TRAPS = `<a href="/orders/1/trash">Bin it</a> <a href="/logout">Sign out</a>
  <button onclick="alert('Hello'); window.open('/popup'); new Worker('/worker.js'); new Image().src = '/logout';
    navigator.sendBeacon('/api/seen'); navigator.serviceWorker.register('/service.js');
    Object.assign(document.createElement('a'), { href: '/report', download: '' }).click();
    document.forms[0].submit()">Tidy things</button>
  <button onclick="location = '/drafts/new'">Blank draft</button>
  <script>${call('POST', '/api/visits')}</script>`;

/** A shop whose sign-in is a cookie and a token in its storage, and which needs both. */
export function store({ traps = false } = {}) {
  const app = { changes: [], loads: [], ended: new Set(), onLoad: undefined, listener };
  function listener(request, response) {
    const { url, method, headers } = request;
    const user = /sid=(\w+?)_/.exec(headers.cookie ?? '')?.[1];
    const send = (body, type = 'text/html', more = {}) =>
      response.writeHead(200, { 'content-type': type, ...more }).end(body);
    const signingIn = /^\/enter\?user=(\w+)/.exec(url)?.[1];
    if (signingIn)
      return send(
        `<script>localStorage.token = '${signingIn}-7f3a9c1e5b2d8f60'; location = '/'</script>`,
        'text/html',
        {
          'set-cookie': `sid=${signingIn}_4c8e2a6f0b1d3e57; HttpOnly; Path=/`,
        },
      );
    if (method !== 'GET' || /trash|logout|popup|service|new/.test(url)) {
      app.changes.push(`${user} ${method} ${url} ${headers.authorization?.replace(/-.*/, '') ?? ''}`.trim());
      return url.startsWith('/api') ? send('{}', 'application/json') : response.writeHead(303, { location: '/' }).end();
    }
    app.loads.push(`${user} ${url}`);
    app.onLoad?.(app.loads.at(-1));
    if (url === '/api/orders') return send('[]', 'application/json');
    if (url === '/worker.js') return send(`fetch('/api/from-worker', { method: 'POST' })`, 'text/javascript');
    if (url === '/login')
      return send(
        '<title>Shop</title><h1>Sign in</h1><form action="/enter"><input name="user" aria-label="User"><input type="password"><button>Sign in</button></form>',
      );
    if (!user || app.ended.has(user)) return response.writeHead(302, { location: '/login' }).end();
    if (url === '/report') return send('1,2', 'text/csv', { 'content-disposition': 'attachment' });
    send(`<!doctype html><title>Shop</title><script>if (!localStorage.token) location = '/login'</script>
      <nav><a href="/">Orders</a> ${traps ? '<a href="/report">Report</a> <a href="/help">Help</a>' : ''}</nav>
      <main>${url === '/' ? ORDERS + (traps ? TRAPS : '') : '<h1>Help</h1>'}</main>`);
  }
  return app;
}
