import { followDevToolsTheme, inspectedTabId } from '@/components/devtools/inspected-window';
import { mountPanel } from '@/components/panel/panel';

followDevToolsTheme();
mountPanel('devtools', inspectedTabId());
