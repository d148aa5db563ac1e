import { expectRead } from "../../net/connectivity.js";

// A task that takes longer to send its first request is waiting for something else, such as a credential helper.
const LONGEST_HEAD_START_MS = 200;

/**
 * Runs tasks side by side, but starts each only when the one before it has called `startNext` or ended.
 * Loading an SDK blocks the thread, so if all loaded at once, no request would leave until the last had loaded.
 */
export function staggered<Item, Result>(
  items: readonly Item[],
  task: (item: Item, startNext: () => void) => Promise<Result>,
): Promise<Result>[] {
  let nextMayStart = Promise.resolve();
  return items.map(async (item) => {
    // Announced now, so that no task concludes that the machine is offline before the later ones have tried.
    const endRead = expectRead();
    const mayStart = nextMayStart;
    let startNext = (): void => undefined;
    nextMayStart = new Promise((resolve) => (startNext = resolve));
    await mayStart;
    const timer = setTimeout(startNext, LONGEST_HEAD_START_MS);
    try {
      return await task(item, startNext);
    } finally {
      clearTimeout(timer);
      startNext();
      endRead();
    }
  });
}
