/**
 * Words of a language, under the English that they stand for, with commas between them. One form of a verb or noun is
 * enough, since the others are found by their stem. `turn … off` lets words come between, and `drop?` is only a guess.
 */
export type Glossary = Record<string, string>;

/** The words of a table's legend, with commas between them. Every form is listed. */
export interface LegendWords {
  /** What a legend is called. */
  title: string;
  /** The head over its marks. */
  mark: string;
  /** The head over marks that are numbers. */
  level: string;
  /** What stands between a mark and its meaning. */
  means: string;
  /** What an empty cell is called. */
  blank: string;
}

export interface Lexicon {
  /** Its BCP 47 tag. */
  language: string;
  stem: (word: string) => string;
  legend: LegendWords;
  verbs: Glossary;
  /** The verbs by which code names a read, under `get`, `list` and `search`. */
  reading?: Glossary;
  /** Whole labels of the buttons that work the interface. Alone, "Abbrechen" leaves a form, and does not stop a job. */
  buttons?: Glossary;
  nouns: Glossary;
  /** Articles, pronouns, prepositions, and the words of asking and complaining. Every form is listed. */
  grammar: Glossary;
}
