import { mountPanel } from '@/components/panel/panel';

// Opened as a page of its own, the panel is told which tab to show.
const tab = new URLSearchParams(location.search).get('tab');
mountPanel('side', tab ? Number(tab) : undefined);
