import { createLogUpdate } from "log-update";
import type { Observer } from "../run/observer.js";
import { countOf } from "../text/phrases.js";

const FRAMES = ["⠋", "⠙", "⠹", "⠸", "⠼", "⠴", "⠦", "⠧", "⠇", "⠏"];
const FRAME_MS = 80;

export interface ProgressDisplay extends Required<Pick<Observer, "progress">> {
  /** Prints a permanent line above the progress. */
  above: (line: string) => void;
  stop: () => void;
}

/** A line for each provider while it fetches, erased at the end. */
export function startProgress(): ProgressDisplay {
  const draw = createLogUpdate(process.stderr, { showCursor: true });
  const fetches = new Map<string, { isActive: boolean; requests: number }>();
  let frame = 0;

  function redraw(): void {
    if (fetches.size === 0) return;
    frame += 1;
    const lines = [...fetches].map(([provider, { isActive, requests }]) =>
      isActive
        ? `${FRAMES[frame % FRAMES.length] ?? ""} ${provider}: fetching, ${countOf(requests, "request")}`
        : `· ${provider}: finished`,
    );
    draw(lines.sort((a, b) => (a.slice(1) < b.slice(1) ? -1 : 1)).join("\n"));
  }
  const timer = setInterval(redraw, FRAME_MS);

  return {
    progress(provider, event) {
      const fetch = fetches.get(provider) ?? { isActive: true, requests: 0 };
      fetches.set(provider, fetch);
      if (event === "request") fetch.requests += 1;
      if (event === "end") fetch.isActive = false;
      if (event === "start") redraw();
    },
    above(line) {
      draw.clear();
      process.stderr.write(`${line}\n`);
    },
    stop() {
      clearInterval(timer);
      draw.clear();
    },
  };
}
