import '@testing-library/jest-dom/vitest';
import { cleanup } from '@testing-library/react';
import { afterEach, vi } from 'vitest';

afterEach(cleanup);

// jsdom lays nothing out, and virtual lists draw only what fits.
Object.defineProperties(HTMLElement.prototype, {
  offsetHeight: { value: 600 },
  offsetWidth: { value: 360 },
  clientHeight: { value: 600 },
  clientWidth: { value: 360 },
});

vi.stubGlobal(
  'ResizeObserver',
  class {
    observe() {}
    unobserve() {}
    disconnect() {}
  },
);

// The polyfill refuses to load outside an extension. Tests mock the messaging module for what they need.
vi.mock('webextension-polyfill', () => ({ default: {} }));
