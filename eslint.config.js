import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const react = ['react', 'react-dom', 'zustand', 'radix-ui', '@tanstack/react-*', '**/components/**'];
const extensionApis = [
  'webextension-polyfill',
  'wxt',
  'wxt/*',
  '@webext-core/*',
  '@/entrypoints/*',
  '**/entrypoints/**',
];
const forbidImports = (group, message) => ['error', { patterns: [{ group, message }] }];

// A folder of shared/ imports only from those before it. docs/architecture.md says what each holds.
const LAYERS = [
  ['util', 'language'],
  ['catalog', 'decision', 'profile'],
  ['page', 'http', 'account'],
  ['record'],
  ['binding', 'evidence', 'verdict'],
  ['report', 'advice', 'probe'],
  ['importers', 'library', 'messages'],
  ['explore'],
].flat();

const ruleForLayer = (layer, at) => ({
  files: [`shared/${layer}/**`],
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: LAYERS.slice(at + 1).map((later) => ({
          regex: `^(@/shared/|(\\.\\./)+(shared/)?)${later}/`,
          message: `shared/${layer} may not import from shared/${later}, which is a later layer.`,
        })),
      },
    ],
  },
});

export default tseslint.config(
  { ignores: ['dist', '.wxt', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node, chrome: 'readonly' } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] },
  },
  {
    files: ['{catalogs,components,demo,entrypoints,scripts,shared}/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-call': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  {
    files: ['{components,entrypoints}/**/*.tsx'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['shared/**'],
    rules: {
      'no-restricted-imports': forbidImports(
        [...react, ...extensionApis],
        'shared/ uses no React and no extension API.',
      ),
      'no-restricted-globals': ['error', { globals: ['chrome', 'browser'], checkGlobalObject: true }],
      // The rule for imports sees neither of these.
      'no-restricted-syntax': [
        'error',
        { selector: 'ImportExpression, TSImportType, JSXElement', message: 'shared/ has plain imports and no JSX.' },
      ],
    },
  },
  ...LAYERS.map(ruleForLayer),
  {
    files: ['shared/**'],
    ignores: LAYERS.map((layer) => `shared/${layer}/**`),
    rules: {
      'no-restricted-syntax': ['error', { selector: 'Program', message: 'Put this file in one of the layers.' }],
    },
  },
  {
    files: ['entrypoints/*.content/**'],
    rules: { 'no-restricted-imports': forbidImports([...react, 'zod'], 'Scripts that run in the page stay small.') },
  },
  {
    files: ['demo/**'],
    rules: {
      'no-restricted-imports': forbidImports(
        ['@/*', '**/shared/**', '**/catalogs/**'],
        'The practice site knows nothing of RoleLens.',
      ),
    },
  },
  // Playwright reads a fixture's dependencies from its first argument, so one with none has an empty pattern.
  { files: ['tests/**'], rules: { 'no-empty-pattern': 'off' } },
);
