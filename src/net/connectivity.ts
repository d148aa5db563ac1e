// Decides whether this machine is offline. One unreachable host proves nothing: it is offline only if every provider
// that is being read has failed to connect, in every region.
import { EventEmitter, once } from "node:events";

const changes = new EventEmitter().setMaxListeners(0);
let readsUnderWay = 0;
let stalledReads = 0;
let isConnected = false;

/** Counts a provider that is about to be read. Call the result when that read has ended. */
export function expectRead(): () => void {
  readsUnderWay += 1;
  return () => {
    readsUnderWay -= 1;
    // A long-running process may lose the network before its next run.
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

/** Called when a region cannot connect. Gives false once any request connects, and true once all reads have stalled. */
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
