const setOf = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** What a service's main resource tends to be called. */
export const MAIN_NOUNS = setOf(`account api application bucket cluster domain environment filesystem function instance
  key project queue repository server service stream table topic workspace`);

/** Last words that people drop, since they add little: a notebook is a notebook instance. */
export const VAGUE_NOUNS = setOf(
  "account config configuration definition detail environment instance service setting type",
);

/** Alone, these could be a type of almost any service. */
export const GENERIC_NOUNS = setOf(`account api app application certificate cluster config configuration connection
  container database domain endpoint environment function gateway group instance job key policy pool profile resource rule
  server service setting table tag workspace`);
