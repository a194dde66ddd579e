import { defineConfig } from 'wxt';

export default defineConfig({
  modules: ['@wxt-dev/module-react'],
  imports: false,
  outDir: 'dist',
  outDirTemplate: 'extension',
  // Extension pages load from disk, so preloading gains nothing and a large chunk costs little.
  vite: () => ({ build: { modulePreload: false, chunkSizeWarningLimit: 1500 } }),
  hooks: {
    // WXT asks for the sites of run-time content scripts at install. RoleLens asks for each when it is turned on.
    'build:manifestGenerated': (_wxt, manifest) => {
      delete manifest.host_permissions;
      if (!manifest.content_scripts?.length) delete manifest.content_scripts;
    },
  },
  manifest: {
    name: 'RoleLens',
    minimum_chrome_version: '129',
    action: { default_title: 'RoleLens' },
    commands: {
      _execute_action: { suggested_key: { default: 'Alt+Shift+O' } },
      'next-role': { suggested_key: { default: 'Alt+Shift+J' }, description: 'Preview the next role' },
      'previous-role': { suggested_key: { default: 'Alt+Shift+K' }, description: 'Preview the previous role' },
      exit: { suggested_key: { default: 'Alt+Shift+E' }, description: 'Exit the viewed role' },
    },
    permissions: [
      'activeTab',
      'cookies',
      'declarativeNetRequestWithHostAccess',
      'scripting',
      'sidePanel',
      'storage',
      'unlimitedStorage',
      'webRequest',
    ],
    storage: { managed_schema: 'managed-schema.json' },
    optional_host_permissions: ['*://*/*'],
  },
});
