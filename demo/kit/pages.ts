import type { Express, RequestHandler } from 'express';
import { escapeHtml, htmlPage } from './html';
import { hasExpired } from './outages';
import { PASSWORD, type Host } from './product';
import { bodyOf } from './records';
import type { Session } from './sessions';

const titleOf = (host: Host): string => `${host.name} ${host.skin() === 'first' ? 'practice' : '(second skin)'}`;

function signInForm(host: Host, user: string, error = ''): string {
  const options = host.accounts.map((account) => `<option value="${account.user}">`).join('');
  return htmlPage(
    `Sign in · ${titleOf(host)}`,
    host.id,
    `<main class="sign-in"><form method="post" action="/login">
      <h1>Sign in to ${host.name}</h1>
      <p>A practice stand-in. Every account’s password is <code>${PASSWORD}</code>.</p>
      ${error && `<p role="alert" class="error">${error}</p>`}
      <label>User name <input name="username" list="accounts" value="${escapeHtml(user)}" required></label>
      <datalist id="accounts">${options}</datalist>
      <label>Password <input name="password" type="password" value="${user && PASSWORD}" required></label>
      <button class="primary">Sign in</button>
    </form></main>`,
  );
}

export function mountSignIn(host: Host, app: Express, home: string): void {
  app.get('/', (_request, response) => response.redirect(home));
  app.get('/login', ({ query }, response) => {
    response.send(signInForm(host, typeof query.user === 'string' ? query.user : ''));
  });
  app.post('/login', (request, response) => {
    const { username, password } = bodyOf(request);
    const account = host.accounts.find(({ user }) => user === username);
    if (!account || password !== PASSWORD) {
      return void response.status(401).send(signInForm(host, '', 'That user name or password is wrong.'));
    }
    host.sessions.start(response, account.user);
    response.redirect(303, home);
  });
  app.post('/logout', (request, response) => {
    host.sessions.end(request, response);
    response.redirect(303, '/login');
  });
}

/** Serves a single-page app: the same 200 for every route, to whoever is signed in. */
export function appShell(host: Host, script: string, head?: (session: Session) => string): RequestHandler {
  return (request, response) => {
    const session = host.sessions.of(request);
    if (!session || hasExpired(host, session.user)) return response.redirect('/login');
    const bugs = host.faults().flatMap(({ operation, page }) => (page ? [[operation, page]] : []));
    const settings = JSON.stringify({
      product: host.name,
      title: titleOf(host),
      skin: host.skin(),
      apiOrigin: host.apiOrigin,
      bugs,
    });
    const scripts = `<script type="application/json" id="settings">${settings}</script>
      <script defer src="/${script}"></script>`;
    response.send(htmlPage(titleOf(host), host.id, '', `${head?.(session) ?? ''}${scripts}`, host.skin()));
  };
}
