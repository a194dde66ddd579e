import { actionWordsIn, addressActs, hasNonce, signsOut } from '../http/acting-address';
import { callsOf } from '../http/calls';
import { isRead } from '../http/match-request';
import { SOCKET_METHOD, type RequestLine } from '../http/types';
import { isSignInLabel, saysAccounts, saysSignOut } from '../language/access-words';
import { actsAtOnce, isAlsoThing, onlyShows } from '../language/effect-words';
import { englishWordsOf } from '../language/label';
import { iconLabel, meaningOf } from '../language/verbs';
import { wordsOf } from '../language/words';
import type { ControlTraits } from '../page/types';
import type { Profile } from '../profile/schema';
import { decoded } from '../util/decoded';

// What an exploration leaves alone. It has nobody to ask, so what it doubts it skips.

type Look = Pick<ControlTraits, 'name' | 'icon' | 'href'>;

/** These change what every later page looks like, or whose it is. */
const CHANGES_THE_VISIT =
  /\b(?:language|locale|sprache|langue|idioma|impersonat\w*|sudo|switch (?:to|user|account)|(?:log|sign) ?in as)\b|[?&](?:lang|locale)=/i;
const FILE =
  /\.(?:zip|t?gz|tar|bundle|pdf|csv|xlsx?|docx?|png|jpe?g|gif|svg|mp[34]|json|xml|rss|atom|txt|patch|diff|ics)$/i;

const verbOf = ({ name, icon }: Look): string | undefined => englishWordsOf(name)[0] ?? iconLabel(wordsOf(icon ?? ''));

export const deletes = (look: Look): boolean => meaningOf(verbOf(look)) === 'delete';

export const invites = (look: Look): boolean => verbOf(look) === 'invite';

/** Its name says that it changes something at once, so there is nothing to find behind it but a confirmation. */
export const isCommand = (look: Look): boolean => actsAtOnce(verbOf(look));

export const isAboutAccounts = (text: string): boolean => saysAccounts(wordsOf(decoded(text)).join(' '));

/** The user named this address for invitations, and it is typed nowhere else. */
export const isInvitation = ({ method, body = '' }: RequestLine, invitee: string | undefined): boolean =>
  invitee !== undefined && method === 'POST' && decoded(body).includes(invitee);

export type Doubt = 'signs out' | 'may change the account or the language' | 'may change data' | 'is a file';

/** Why a control is never used, if it is not. A sign-out may send nothing that could be stopped, so its look decides. */
export function doubtAbout({ name, icon = '', href = '' }: Look): Doubt | undefined {
  const texts = [name, icon, href.replace(/^\w+:\/\/[^/]*/, '')];
  if (texts.some(saysSignOut) || /^(?:exit|power|box-arrow|right-from-bracket)/.test(icon)) return 'signs out';
  return texts.some((text) => CHANGES_THE_VISIT.test(text)) || isSignInLabel(name)
    ? 'may change the account or the language'
    : undefined;
}

/**
 * Most such addresses show a form, and some make the item at once. A link in plain sight is taken for the first kind.
 * One in a menu, or a button that loads such an address, may be the second.
 */
export const mayCreate = (url: string): boolean => /\/(?:new|create)\/?$/.test(URL.parse(url)?.pathname ?? '');

/** "Take" at `?action=take&id=3` is a command, whether or not its verb is a known one. */
function isNamedAsItsAction({ name, href }: Look & { href: string }): boolean {
  const said = [wordsOf(name)[0], englishWordsOf(name)[0]];
  return actionWordsIn(URL.parse(href)?.searchParams ?? []).some((word) => said.includes(word) && !onlyShows(word));
}

export function doubtAboutLink(link: Look & Pick<ControlTraits, 'popup'> & { href: string }): Doubt | undefined {
  const namesItem = /\d/.test(link.href.replace(/^\w+:\/\/[^/]*/, ''));
  const mayAct =
    verbOf(link) === 'dismiss' ||
    (link.popup === 'menu' && mayCreate(link.href)) ||
    (namesItem && isNamedAsItsAction(link));
  const isNamedToAct = isCommand(link) && (namesItem || deletes(link)) && !(isAlsoThing(verbOf(link)) && !namesItem);
  if (FILE.test(URL.parse(link.href)?.pathname ?? '')) return 'is a file';
  return (
    doubtAbout(link) ??
    (addressActs(link.href) || hasNonce(link.href) || isNamedToAct || mayAct ? 'may change data' : undefined)
  );
}

/** Whether an exploration's browser may send a request. Only reads pass, and what keeps a sign-in or a socket alive. */
export function isHarmless(request: RequestLine, profile: Profile | undefined): boolean {
  if (request.method !== SOCKET_METHOD && signsOut(request)) return false;
  return callsOf(request).every(
    (call) => isRead(call, profile) || (call.meaning.effect === 'upkeep' && !call.meaning.names.some(saysSignOut)),
  );
}
