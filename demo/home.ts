import type { Express } from 'express';
import { escapeHtml, htmlPage } from './kit/html';
import { PASSWORD, type Account, type Fault } from './kit/product';
import { bodyOf } from './kit/records';
import type { RunningProduct } from './kit/run-product';
import type { PracticeSite, Skin } from './server';

function accountItem(product: RunningProduct, { user, roles }: Account): string {
  const held = roles.map(({ role, scope }) => (scope ? `${role} in ${scope}` : role)).join(', ');
  return `<li><a href="${product.origin}/login?user=${user}">${user}</a> <small>${escapeHtml(held)}</small></li>`;
}

function productCard(product: RunningProduct, on: string[]): string {
  const faultSwitch = ({ id, description, user, path }: Fault): string =>
    `<label class="check"><input type="checkbox" name="${id}" ${on.includes(id) ? 'checked' : ''}>
      <span>${escapeHtml(description)}${user ? ` <small>See ${escapeHtml(path ?? '')} as ${user}.</small>` : ''}</span>
    </label>`;
  const switches = (kind: Fault['kind']): string =>
    product.faults
      .filter((fault) => fault.kind === kind)
      .map(faultSwitch)
      .join('');
  const hasOutage = product.faults.some(({ id, kind }) => kind === 'outage' && on.includes(id));
  return `<section class="card" aria-labelledby="${product.id}">
    <h2 id="${product.id}"><a href="${product.url}">${product.name}</a></h2>
    <p>${product.summary}</p>
    <div class="columns">
      <div><h3>Accounts</h3><ul>${product.accounts.map((account) => accountItem(product, account)).join('')}</ul></div>
      <div><h3>Faults</h3>${switches('access')}
        <details ${hasOutage ? 'open' : ''}><summary>Outages</summary>${switches('outage')}</details>
      </div>
    </div>
  </section>`;
}

export function mountHome(app: Express, site: PracticeSite): void {
  const products = Object.values(site.products);
  const otherSkin = (): Skin => (site.skin() === 'first' ? 'second' : 'first');
  app.get('/', (_request, response) => {
    const body = `<main class="home">
      <h1>Practice site</h1>
      <p>Stand-ins for five products, each with its own sign-in and backend. Every account’s password is
        <code>${PASSWORD}</code>. After switching a fault, reload the product’s page.</p>
      <form method="post" action="/reset"><button>Reset all data</button>
        <button formaction="/skin">Switch to the ${otherSkin()} skin</button></form>
      <form onchange="fetch('/faults', { method: 'POST', body: new URLSearchParams(new FormData(this)) })">
        ${products.map((product) => productCard(product, site.activeFaults())).join('')}
      </form>
    </main>`;
    response.send(htmlPage('Practice site', 'home', body));
  });
  app.post('/faults', (request, response) => {
    try {
      site.setFaults(Object.keys(bodyOf(request)));
      response.sendStatus(204);
    } catch (error) {
      response.status(400).json({ message: (error as Error).message });
    }
  });
  app.post('/skin', (_request, response) => {
    site.setSkin(otherSkin());
    response.redirect(303, '/');
  });
  app.post('/reset', (_request, response) => {
    site.reset();
    response.redirect(303, '/');
  });
}
