import './theme.css';
import './controls.css';

export { Badge, EffectBadge, MarkBadge, VerdictBadge, type Tone } from './badges';
export { download, downloadJson } from './download';
export { Button, Checkbox, CopyButton, Field } from './inputs';
export { Callout, Dialog, Empty, ErrorMessage, Section } from './layout';
export { useAction } from './use-action';
export { VirtualList } from './virtual-list';
export { SetupStep } from './setup-step';
