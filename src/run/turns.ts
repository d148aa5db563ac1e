export interface Turns {
  /** Waits for the turn, and gives the function that passes it on. */
  take(): Promise<() => void>;
}

// Past this, whoever has the turn is waiting for something else, such as a credential helper.
const LONGEST_TURN_MS = 150;

/**
 * Loading an SDK blocks the thread. If all load at once, no request leaves until the last is done.
 * So each provider gets its first request out, and the next one loads while that is on its way.
 */
export function createTurns(): Turns {
  let last = Promise.resolve();
  return {
    take() {
      const before = last;
      return new Promise((grant) => {
        last = before.then(
          () =>
            new Promise<void>((pass) => {
              setTimeout(pass, LONGEST_TURN_MS);
              grant(pass);
            }),
        );
      });
    },
  };
}
