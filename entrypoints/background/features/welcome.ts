import browser from 'webextension-polyfill';

export function serveWelcome(): void {
  browser.runtime.onInstalled.addListener(({ reason }) => {
    // The command line and test suites load a copy that lists its sites, and nobody is there to read the page.
    if (reason === 'install' && !browser.runtime.getManifest().host_permissions)
      void browser.tabs.create({ url: browser.runtime.getURL('options.html#welcome') });
  });
}
