import { catalog, profile } from '../../fixtures/shop';
import { html } from '../shop';
import { test as base } from './fixtures';

/** Each user's cookie and CSRF token. They look like words, so that no test passes by the redaction of random text. */
export const secretsOf = (user) => [`${user}-cookie-value`, `${user}-guard-value`];

const userOf = ({ headers }) => /visit=(\w+)-cookie-value/.exec(headers.cookie ?? '')?.[1];

const pageFor = (user) =>
  html(`<meta name="guard" content="${secretsOf(user)[1]}"><h1>Orders</h1><button>New order</button><script>
    const guard = document.querySelector('meta[name=guard]').content;
    document.querySelector('button').onclick = () =>
      fetch('/orders?g=' + guard, { method: 'POST', headers: { 'X-Guard': guard }, body: JSON.stringify({ g: guard }) }).catch(() => {});
  </script>`);

export const probesAt = (...urls) => urls.map((url) => ({ capability: 'View orders', request: { url } }));

export const test = base.extend({
  /**
   * Serves a shop whose `api` answers all but the page and the sign-in, saves its viewer, and previews Viewer as the
   * admin. Gives the origin, and the requests that `api` got.
   */
  mockShop: async ({ lens, page, serve, asking }, use) =>
    use(async (fields, api, cookieFlags = '') => {
      const got = [];
      const origin = await serve(async (request, response) => {
        const [user, signingIn] = [userOf(request), /^\/as\/(\w+)/.exec(request.url)?.[1]];
        if (signingIn) {
          const cookie = `visit=${secretsOf(signingIn)[0]}; Path=/; HttpOnly${cookieFlags}`;
          return response.writeHead(303, { 'set-cookie': cookie, location: '/' }).end();
        }
        if (request.url === '/') return response.writeHead(200, { 'content-type': 'text/html' }).end(pageFor(user));
        if (request.url === '/me') return response.end(JSON.stringify({ username: user }));
        if (request.url === '/favicon.ico') return response.end();
        const body = (await request.toArray()).join('');
        got.push({ user, url: request.url, headers: request.headers, body });
        api(got.at(-1), response);
      });
      const credentials = [{ header: 'X-Guard', selector: 'meta[name="guard"]' }];
      await lens.send('library.saveCatalog', { catalog });
      await lens.send('library.saveProfile', {
        profile: { ...profile, identity: { endpoint: '/me' }, credentials, ...fields },
      });
      await lens.turnOn(origin, { profileId: 'shop', testEnvironment: true });
      await page.goto(`${origin}/as/viewer`);
      await lens.settled(page);
      await lens.view(page, 'Viewer', { mode: 'signed-in' });
      await asking.send('account.save');
      await lens.view(page);
      await page.goto(`${origin}/as/admin`);
      await lens.settled(page);
      await lens.view(page, 'Viewer');
      return { origin, got };
    }),
});
