/** How far an exploration goes unless it is told otherwise. */
export const USUAL_BUDGET = { pages: 100, minutes: 30 };
