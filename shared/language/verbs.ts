import { wordSet } from './words';

/** Each line is one meaning. Its first word stands for the rest. */
const SYNONYMS = [
  'view read see list browse access get open show',
  'create add new',
  'edit update modify change rename configure customize customise set',
  'delete remove destroy erase trash',
  'manage administer write maintain',
  'run execute trigger start launch invoke',
  'stop cancel abort kill terminate',
  'restart rerun retry',
  'duplicate clone copy',
  'pause unpause resume suspend',
  'enable disable activate deactivate',
  'publish unpublish',
  'archive unarchive',
  'lock unlock',
  'pin unpin',
  'assign unassign reassign',
  'install uninstall',
  'close reopen',
  'approve reject',
];
const OTHERS =
  'import export upload download deploy share invite move transfer merge push clear reset restore revoke grant ' +
  'generate regenerate send submit save test mark fork sync purge use';

const meanings = new Map<string, string>([
  ...SYNONYMS.flatMap((line) => line.split(' ').map((word, _, all) => [word, all[0] ?? word] as const)),
  ...OTHERS.split(' ').map((word) => [word, word] as const),
]);

export const VERBS = [...meanings.keys()];

export const meaningOf = (word: string | undefined): string | undefined => meanings.get(word ?? '');

/** Where a catalog has no word for an action, the capabilities that usually cover it, likeliest first. */
const COVERED_BY = new Map(
  Object.entries({
    view: '',
    export: 'download view',
    download: 'export view',
    create: 'invite upload edit',
    delete: 'edit',
    run: 'create edit',
    restart: 'run edit',
    stop: 'run edit',
    duplicate: 'create',
    import: 'upload create',
    upload: 'import create',
    invite: 'create',
    generate: 'create',
    install: 'create',
    revoke: 'delete',
    purge: 'delete',
    save: 'edit create',
    submit: 'create edit',
    publish: 'deploy edit create',
    deploy: 'publish edit',
    manage: 'edit',
  }).map(([meaning, others]) => [meaning, others.split(' ')]),
);

const MANAGED = wordSet('create edit delete');
const READS = wordSet('view export download');

/** From this score up, a match may bind without asking. */
export const SURE = 0.9;

/** How well a capability's verb covers a control's, from 0 to 1. */
export function verbFit(asked: string, granted: string): number {
  if (asked === granted) return 1;
  const [wanted = asked, given = granted] = [meaningOf(asked), meaningOf(granted)];
  if (wanted === given) return 0.95;
  // Those who may not manage something can often still look at it.
  if (given === 'manage') return MANAGED.has(wanted) ? SURE : READS.has(wanted) ? 0.5 : 0.75;
  const rank = (COVERED_BY.get(wanted) ?? ['edit']).indexOf(given);
  return rank < 0 ? 0 : 0.7 - rank * 0.05;
}

/** Verbs that, alone, usually work the interface: they close a dialog, clear a filter or copy some text. */
export const INTERFACE_VERBS = wordSet('cancel close clear reset copy open show list get set use change browse see');

/** As a whole label, these only lead out of a form or a dialog. */
export const LEAVES_FORM = wordSet('cancel close');

/** First words of controls that change nothing, or only the user's own view of things. */
export const HARMLESS = wordSet(
  'search filter sort find select deselect hide expand collapse toggle refresh reload back next previous go more ' +
    'favorite favourite unfavorite star unstar watch unwatch follow unfollow subscribe unsubscribe no my recent',
);

/** Buttons that carry out whatever their dialog or form is for. */
export const CONFIRMS = wordSet('save submit confirm ok yes apply');

const ICONS = new Map(
  Object.entries({
    delete: 'trash bin delete',
    add: 'plus add',
    edit: 'pencil pen edit',
    run: 'play',
    pause: 'pause',
    stop: 'stop',
    download: 'download',
    upload: 'upload',
    import: 'import',
    export: 'export',
    share: 'share',
    duplicate: 'clone duplicate',
    archive: 'archive',
    settings: 'gear cog settings',
  }).flatMap(([label, names]) => names.split(' ').map((name) => [name, label] as const)),
);

/** What an icon's name, such as `fa-trash-can` or `delete_outline`, would say as a label. */
export function iconLabel(words: readonly string[]): string | undefined {
  return words.map((word) => ICONS.get(word.replace(/\d+$/, ''))).find(Boolean);
}
