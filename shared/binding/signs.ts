const SIGNS = {
  name: 'Its name',
  target: 'Its link',
  place: 'Its name and its place on the page',
  request: 'The request that it sends',
  heading: 'The heading of the page that it opens',
};

/** The part of a control that told what it is for. */
export type Sign = keyof typeof SIGNS;

/** Why a control was bound as it was, in one sentence. With no verb, it leads to the thing's pages. */
export function wordSign({ sign, thing, verb }: { sign: Sign; thing: string; verb?: string }): string {
  const says = sign === 'place' ? 'say' : 'says';
  return `${SIGNS[sign]} ${says} ${verb ? `“${`${verb} ${thing}`.trim()}”` : `that it leads to “${thing}”`}.`;
}

export const NAMED_ALIKE = 'The capability names its action and its object.';
