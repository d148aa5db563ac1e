import { DiscoError } from "../errors.js";
import { choose } from "../text/nearest.js";
import { SOURCE_CHOICES } from "../upstream/request.js";
import type { SourceChoice } from "../upstream/request.js";

/** One value, several, or several in one string with commas between them. */
type List = string | readonly string[];

/** The command's flags, in camel case. */
export interface RunOptions {
  provider?: List;
  providers?: List;
  services?: List;
  allServices?: boolean;
  source?: SourceChoice;
  offline?: boolean;
  upstream?: string;
  refresh?: boolean;
  /** Milliseconds, or a duration such as "90s". */
  timeout?: number | string;
  region?: List;
  regions?: List;
  profile?: string;
  subscription?: string;
  /** A path, or several. */
  types?: string | readonly string[];
  config?: string;
  signal?: AbortSignal;
}

/** How a run tells of what it is doing. */
export interface Observer {
  notify(message: string): void;
  log?: (provider: string, line: string) => void;
  progress?: (provider: string, event: "start" | "request" | "end") => void;
}

export const DEFAULT_TIMEOUT = "60s";

export function listFrom(...lists: (List | undefined)[]): string[] {
  const items = lists.flatMap((list) => list ?? []).flatMap((text) => text.split(","));
  return [...new Set(items.map((item) => item.trim()).filter(Boolean))];
}

export function servicesFrom({ services }: RunOptions): string[] {
  return listFrom(services).map((service) => service.toLowerCase());
}

/** The source that a flag names. `auto`, if named, still wins over a manifest's. */
export function sourceFrom({ source, offline }: RunOptions): SourceChoice | undefined {
  const named = source && choose("source", source, SOURCE_CHOICES);
  if (offline && named && named !== "bundled" && named !== "auto") {
    throw new DiscoError(`--offline contradicts --source ${named}`, "Leave one of them out.");
  }
  return offline ? "bundled" : named;
}

const UNIT_MS = new Map([
  ["ms", 1],
  ["s", 1000],
  ["m", 60_000],
  ["h", 3_600_000],
]);
// Node fires a longer timer at once.
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function timeoutFrom({ timeout = DEFAULT_TIMEOUT }: RunOptions): number {
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?)(ms|s|m|h)$/.exec(String(timeout)) ?? [];
  const milliseconds = typeof timeout === "number" ? timeout : Number(amount) * (UNIT_MS.get(unit) ?? NaN);
  if (milliseconds > 0) return Math.min(milliseconds, LONGEST_TIMER_MS);
  throw new DiscoError(`--timeout ${timeout} is not a duration above zero`, "Write it like 60s, 2m or 500ms.");
}
