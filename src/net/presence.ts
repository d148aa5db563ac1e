// Whether this machine has a network. One host cannot tell, so all the reads that are under way decide together.
import { EventEmitter, once } from "node:events";

const changes = new EventEmitter().setMaxListeners(0);
let readsUnderWay = 0;
let stalledReads = 0;
let isConnected = false;

/** Announces a read that may yet use the network. Call the result when it has ended. */
export function expectRead(): () => void {
  readsUnderWay += 1;
  return () => {
    readsUnderWay -= 1;
    // A process that lives on may lose the network before its next run.
    if (readsUnderWay === 0) isConnected = false;
    changes.emit("change");
  };
}

export function noteConnection(): void {
  isConnected = readsUnderWay > 0;
  changes.emit("change");
}

export function hasConnected(): boolean {
  return isConnected;
}

/** Asked by a region's fetch that cannot connect. It answers when anything connects, or nothing is left that might. */
export type OfflineCheck = (region: string | undefined) => Promise<boolean>;

/** The check for one read. `signal` must abort when that read ends. */
export function offlineCheck(regionCount: number, signal: AbortSignal): OfflineCheck {
  const stalledRegions = new Set<string | undefined>();
  return async (region) => {
    signal.throwIfAborted();
    if (!stalledRegions.has(region) && stalledRegions.add(region).size === regionCount) {
      stalledReads += 1;
      signal.addEventListener("abort", () => (stalledReads -= 1));
      changes.emit("change");
    }
    while (!isConnected && stalledReads < readsUnderWay) await once(changes, "change", { signal });
    return !isConnected;
  };
}
