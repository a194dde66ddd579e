import type { Verdict } from './types';

interface Words {
  /** What people read in place of the verdict's id. */
  title: string;
  meaning: string;
  /** What to do about it. A verdict that is no finding says so in its own summary. */
  next?: string;
}

export const VERDICT_WORDS: Record<Verdict, Words> = {
  'backend-open': {
    title: 'Open on the server',
    meaning: 'The backend permits what is forbidden.',
    next: 'Have the server check this permission. Hiding the control does not stop a request.',
  },
  'over-granted': {
    title: 'Works, but not allowed',
    meaning: 'Page and backend both permit what is forbidden.',
    next: 'Take the permission from the role in the app, or correct the role table if the role should have it.',
  },
  'exposed-control': {
    title: 'Shown, but not allowed',
    meaning: 'The page offers what the role may not do.',
    next: 'Hide or disable the control for this role, and make sure that the server refuses it too.',
  },
  'backend-refuses': {
    title: 'Allowed, but refused',
    meaning: 'The backend refuses what is promised.',
    next: 'See which permission the server asks for here. Give it to the role, or correct the role table.',
  },
  'under-granted': {
    title: 'Allowed, but not given',
    meaning: 'Page and backend both withhold what is promised.',
    next: 'Give the role this permission in the app, or correct the role table if the role should lack it.',
  },
  'missing-control': {
    title: 'Allowed, but not offered',
    meaning: 'The page withholds what the role may do.',
    next: 'See which permission the page asks for before it offers the control, or correct the role table.',
  },
  'should-be-hidden': {
    title: 'Disabled, but not hidden',
    meaning: 'The page disables what it should hide.',
    next: 'Hide the control for this role, or let its binding accept a disabled one.',
  },
  'needs-review': {
    title: 'Needs review',
    meaning: 'Page and backend differ, and the catalog cannot say which is right.',
  },
  agrees: { title: 'As expected', meaning: 'The sources that were seen agree.' },
  unverified: { title: 'Not verified', meaning: 'Too little was seen to compare.' },
};
