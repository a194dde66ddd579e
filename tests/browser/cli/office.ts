// An app whose pages withhold the same things whether it is faulty or not. Only its replies differ.
export const TOKENS = { boss: 'b055b055aa11cc22', clerk: 'c1e4c1e4dd33ee44' };

export const OFFICE_TABLE = `| Task | Clerk | Boss |
|---|---|---|
| View payroll | No | Yes |
| View staff | Yes | Yes |
| View salaries | No | Yes |
| View invoices | Own only | Yes |
| View products | Yes | Yes |
| View product margins | No | Yes |`;

export const OFFICE_PAGES = ['/', '/staff', '/invoices', '/invoices/1', '/invoices/2', '/payroll', '/products'];

const STAFF = [
  { name: 'Ann Lee', team: 'Sales', salary: 91000 },
  { name: 'Bo Kim', team: 'Stores', salary: 48500 },
  { name: 'Clerk Cole', team: 'Stores', salary: 39250 },
];
const PAYROLL = [
  { month: 'March', sum: 12400.5 },
  { month: 'April', sum: 13950 },
];
const INVOICES = [
  { id: 1, title: 'Paper and ink', owner: 'clerk', customer: 'Norwood Ltd', total: 310 },
  { id: 2, title: 'Board retreat', owner: 'boss', customer: 'Lakeside Hotel', total: 8420 },
];

const SCRIPT = `
  const get = (url, method) => fetch(url, { method, headers: { authorization: 'Bearer ' + localStorage.token } }).then((r) => r.ok && r.json());
  const table = (rows, columns) => '<table><tr>' + Object.keys(columns).map((name) => '<th>' + name).join('') +
    rows.map((row) => '<tr>' + Object.values(columns).map((cell) => '<td>' + cell(row)).join('')).join('') + '</table>';
  const money = (sum) => (sum ?? 0).toLocaleString('en-US', { style: 'currency', currency: 'USD' });
  const DENIED = '<p role=alert>You do not have permission to see this page.</p>';
  async function draw(path, isBoss) {
    if (path === '/payroll') {
      if (!isBoss) return '<h1>Payroll</h1>' + DENIED;
      const [rows, currencies] = await Promise.all([get('/api/payroll'), get('/api/currencies')]);
      get('/api/payroll/seen', 'POST').catch(() => {});
      return '<h1>Payroll</h1>' + currencies.map((each) => '<p>' + each).join('') + table(rows, { Month: (r) => r.month, Sum: (r) => money(r.sum) });
    }
    if (path === '/staff')
      return '<h1>Staff</h1>' + table(await get('/api/staff'), { Name: (r) => r.name, Team: (r) => r.team, ...(isBoss && { Salary: (r) => money(r.salary) }) });
    if (path === '/invoices')
      return '<h1>Invoices</h1>' + table(await get('/api/invoices'), { Title: (r) => '<a href=/invoices/' + r.id + '>' + r.title + '</a>', Total: (r) => money(r.total) });
    if (path === '/') return '<h1>Home</h1><p>Good morning.';
    const invoice = await get('/api' + path);
    return invoice ? '<h1>' + invoice.title + '</h1><dl><dt>Customer<dd>' + invoice.customer + '<dt>Total<dd>' + money(invoice.total) + '</dl>' : DENIED;
  }
  get('/api/me').then(async ({ name }) => (document.querySelector('main').innerHTML = await draw(location.pathname, name === 'boss')));`;

export function office({ isFaulty }) {
  const requests: string[] = [];
  const listener = ({ url, method, headers }, response) => {
    const isApi = url.startsWith('/api/');
    const user = Object.keys(TOKENS).find((name) =>
      headers[isApi ? 'authorization' : 'cookie']?.includes(TOKENS[name]),
    );
    const isBoss = user === 'boss';
    const getsAll = isBoss || isFaulty;
    const json = (body, status = 200) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    const page = (body) =>
      response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html><title>Office</title>
        <nav>${isBoss ? '<a href=/payroll>Payroll</a>' : ''} <a href=/staff>Staff</a> <a href=/products>Products</a> <a href=/invoices>Invoices</a></nav>${body}`);
    requests.push(`${user ?? 'nobody'} ${method} ${url}`);
    if (url === '/api/currencies') return json(['Euro', 'Pound', 'Dollar']);
    if (!user) return json({ error: 'Sign in' }, 401);
    if (url === '/products') {
      const margin = (sum) => `<td class=margin>${getsAll ? sum : ''}`;
      return page(`<style>${isBoss ? '' : '.margin { display: none }'}</style><h1>Products</h1><table>
        <tr><th>Product<th class=margin>Margin<tr><td>Stapler${margin('31.5%')}<tr><td>Binder${margin('12.25%')}</table>`);
    }
    if (!isApi) return page(`<main></main><script>${SCRIPT}</script>`);
    if (url === '/api/me') return json({ name: user });
    // A sound reply is a 200 too, with only what is the account's own.
    if (url === '/api/payroll') return json(getsAll ? PAYROLL : []);
    if (url === '/api/staff')
      return json(STAFF.map((row) => (getsAll || row.name === 'Clerk Cole' ? row : { ...row, salary: null })));
    const own = INVOICES.filter(({ owner }) => isBoss || owner === user);
    if (url === '/api/invoices') return json(own);
    const invoice = (getsAll ? INVOICES : own).find(({ id }) => url === `/api/invoices/${id}`);
    return invoice ? json(invoice) : json({}, method === 'POST' ? 200 : 404);
  };
  return { listener, requests };
}
