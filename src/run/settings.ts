import { DiscoError } from "../errors.js";
import { STDIN } from "../files/stdin.js";
import { millisecondsIn } from "../text/duration.js";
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

/** The options, checked and in one form each. */
export interface Settings extends Pick<RunOptions, "upstream" | "profile" | "subscription" | "config" | "signal"> {
  providers: string[];
  types: string[];
  /** In lower case. */
  services: string[];
  allServices: boolean;
  /** `auto`, if named, still wins over a manifest's. */
  source?: SourceChoice;
  regions?: string[];
  refresh: boolean;
  /** Milliseconds. */
  timeout: number;
}

export const DEFAULT_TIMEOUT = "60s";

export function listFrom(...lists: (List | undefined)[]): string[] {
  const items = lists.flatMap((list) => list ?? []).flatMap((text) => text.split(","));
  return [...new Set(items.map((item) => item.trim()).filter(Boolean))];
}

/** Refuses what is wrong with the options alone, before any file is read. */
export function settingsFrom(options: RunOptions): Settings {
  const { upstream, profile, subscription, config, signal } = options;
  const types = [options.types ?? []].flat();
  if (upstream === STDIN && types.includes(STDIN)) {
    throw new DiscoError("--types and --upstream cannot both read standard input", "Save one of them to a file.");
  }
  const regions = listFrom(options.region, options.regions);
  return {
    ...{ upstream, profile, subscription, config, signal, types },
    providers: listFrom(options.provider, options.providers),
    services: listFrom(options.services).map((service) => service.toLowerCase()),
    allServices: options.allServices ?? false,
    source: sourceFrom(options),
    regions: regions.length > 0 ? regions : undefined,
    refresh: options.refresh ?? false,
    timeout: timeoutFrom(options),
  };
}

function sourceFrom({ source, offline }: RunOptions): SourceChoice | undefined {
  const named = source && choose("source", source, SOURCE_CHOICES);
  if (offline && named && named !== "bundled" && named !== "auto") {
    throw new DiscoError(`--offline contradicts --source ${named}`, "Leave one of them out.");
  }
  return offline ? "bundled" : named;
}

// Node fires a longer timer at once.
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function timeoutFrom({ timeout = DEFAULT_TIMEOUT }: RunOptions): number {
  const milliseconds = typeof timeout === "number" ? timeout : (millisecondsIn(timeout) ?? 0);
  if (milliseconds > 0) return Math.min(milliseconds, LONGEST_TIMER_MS);
  throw new DiscoError(`--timeout ${timeout} is not a duration above zero`, "Write it like 60s, 2m or 500ms.");
}
