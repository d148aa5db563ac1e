import type { Observer } from "../run/observer.js";
import { printable } from "../text/printable.js";
import { isInteractive, say } from "./output.js";
import type { ProgressDisplay } from "./progress.js";

export function verboseLog(provider: string, line: string): void {
  say(`[${(performance.now() / 1000).toFixed(2)}s] ${provider}: ${line}`);
}

/** Runs work that fetches, with its notices on stderr, and with progress there if a person is watching. */
export async function observed<Result>(
  flags: { verbose?: boolean },
  work: (observer: Observer) => Promise<Result>,
): Promise<Result> {
  if (flags.verbose) return work({ notify: say, log: verboseLog });
  if (!isInteractive("stderr")) return work({ notify: say });

  const progress: ProgressDisplay = (await import("./progress.js")).startProgress();
  try {
    return await work({ ...progress, notify: (message) => progress.above(printable(message)) });
  } finally {
    progress.stop();
  }
}
