import { entryOf } from './entry-of';

const MOST_REMEMBERED = 5000;

/** A pure function of a text that keeps its answers, and starts afresh when they are too many. */
export function remembered<Value>(work: (text: string) => Value): (text: string) => Value {
  const answers = new Map<string, Value>();
  return (text) => {
    if (answers.size > MOST_REMEMBERED) answers.clear();
    return entryOf(answers, text, () => work(text));
  };
}
