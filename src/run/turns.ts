import { expectRead } from "../net/presence.js";

// Past this, whoever has the turn is waiting for something else, such as a credential helper.
const LONGEST_TURN_MS = 200;

/**
 * Runs tasks side by side, but starts each only when the one before it passes the turn or ends.
 * Loading an SDK blocks the thread, so if all loaded at once, no request would leave until the last had loaded.
 */
export function startInTurn<Item, Result>(
  items: readonly Item[],
  task: (item: Item, passTurn: () => void) => Promise<Result>,
): Promise<Result>[] {
  let turn = Promise.resolve();
  return items.map(async (item) => {
    // A task that finds no network must wait for those that have not had their turn.
    const endRead = expectRead();
    const own = turn;
    let passTurn = (): void => undefined;
    turn = new Promise((resolve) => (passTurn = resolve));
    await own;
    const timer = setTimeout(passTurn, LONGEST_TURN_MS);
    try {
      return await task(item, passTurn);
    } finally {
      clearTimeout(timer);
      passTurn();
      endRead();
    }
  });
}
