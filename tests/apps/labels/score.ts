/** Model-labelled controls, by `controlId`, with the capabilities that would be right for each. */
export interface Labels {
  /** It needs a capability beyond the one that its page needs. */
  needs: Record<string, string[]>;
  /** It needs only what its page or form needs. To bind it to that is right, and to leave it loses nothing. */
  within: Record<string, string[]>;
  none: string[];
}

export interface Answer {
  id: string;
  bound?: string;
  suggested?: string[];
}

/** A control that stands on several pages counts once, and by its worst answer. One with no label needs nothing. */
export function score({ needs, within }: Labels, answers: Answer[]) {
  const isRight = (id: string, capability?: string) => (needs[id] ?? within[id] ?? []).includes(capability ?? '');
  const ids = (list: Answer[]) => [...new Set(list.map(({ id }) => id))];
  const bound = ids(answers.filter((answer) => answer.bound));
  const wrong = answers.filter((answer) => answer.bound && !isRight(answer.id, answer.bound));
  const seen = new Set(ids(answers));
  const failing = (labelled: object, shown: number) =>
    answers.filter(
      ({ id, bound, suggested = [] }) =>
        id in labelled && ![bound, ...suggested.slice(0, shown)].some((each) => isRight(id, each)),
    );
  const found = (labelled: object, shown: number) =>
    Object.keys(labelled).filter((id) => seen.has(id)).length - ids(failing(labelled, shown)).length;
  const lines = (list: Answer[]) => [
    ...new Set(list.map(({ id, bound, suggested }) => `${id} = ${bound ?? suggested ?? ''}`)),
  ];
  const suggested = answers.filter((answer) => answer.suggested);
  return {
    bound: bound.length,
    boundRightly: bound.length - ids(wrong).length,
    needing: Object.keys(needs).length,
    /** Bound rightly, or with the right capability as its first suggestion, which is the one that Accept takes. */
    found: found(needs, 1),
    foundAmongThree: found(needs, 3),
    within: Object.keys(within).length,
    foundWithin: found(within, 1),
    suggested: ids(suggested).length,
    suggestedWrongly: ids(suggested.filter(({ id, suggested }) => !isRight(id, suggested?.[0]))).length,
    wrong: lines(wrong),
    missed: lines(failing(needs, 1)),
    unseen: Object.keys(needs).filter((id) => !seen.has(id)),
  };
}
