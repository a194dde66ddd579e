import { defineContentScript } from 'wxt/utils/define-content-script';
import { listenToAgent } from './channel';
import { tapFetch } from './fetch';
import { tapBeacons, tapForms, tapWindows } from './one-way';
import { tapSockets } from './sockets';
import { tapTimers } from './timers';
import { tapUnattended } from './unattended';
import { tapXhr } from './xhr';

const STARTED = Symbol.for('rolelens.tap');

export default defineContentScript({
  registration: 'runtime',
  matches: [],
  world: 'MAIN',
  runAt: 'document_start',
  globalName: false,
  main() {
    if (STARTED in window) return;
    Object.defineProperty(window, STARTED, { value: true });
    listenToAgent();
    tapTimers();
    tapFetch();
    tapXhr();
    tapBeacons();
    tapForms();
    tapWindows();
    tapSockets();
    tapUnattended();
  },
});
