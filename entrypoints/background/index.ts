import { defineBackground } from 'wxt/utils/define-background';

const features = import.meta.glob<() => void>('./features/*.ts', { eager: true, import: 'default' });

// Chrome wakes a stopped worker only for listeners that are added in its first turn.
export default defineBackground(() => {
  for (const install of Object.values(features)) install();
});
