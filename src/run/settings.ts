import { DiscoError } from "../errors.js";
import { STDIN } from "../files/stdin.js";
import type { FileTree } from "../files/tree.js";
import { FACT_LABELS, factsLabelled } from "../matrix/facts.js";
import type { FactName } from "../matrix/types.js";
import { millisecondsIn } from "../text/duration.js";
import { choose } from "../text/nearest.js";
import { SCOPE_CHOICES, SOURCE_CHOICES } from "../upstream/request.js";
import type { ListMemory, ScopeChoice, SourceChoice } from "../upstream/request.js";
import type { OneOrMany, RunOptions } from "./options.js";

/** The options, checked and normalised. */
export interface Settings extends Pick<
  RunOptions,
  "upstream" | "profile" | "subscription" | "config" | "column" | "section" | "pattern" | "signal"
> {
  providers: string[];
  types: string[];
  against: string[];
  /** In lower case. */
  services: string[];
  scope?: ScopeChoice;
  only?: FactName[];
  /** Undefined if no flag names one. Even `auto` wins over a manifest's source. */
  source?: SourceChoice;
  regions?: string[];
  refresh: boolean;
  /** Milliseconds. */
  timeout: number;
  /** As YYYY-MM-DD. */
  today: string;
  /** Keeps fetched lists between the runs of one process, such as the MCP server. */
  memory?: ListMemory;
  /** Where the config and the lists are read from, if not the disk. */
  tree?: FileTree;
  /** Leaves the config's plugins unloaded, for a config whose code must not run. */
  skipPlugins?: boolean;
}

export const DEFAULT_TIMEOUT = "60s";

export function listFrom(...lists: (OneOrMany | undefined)[]): string[] {
  const items = lists.flatMap((list) => list ?? []).flatMap((text) => text.split(","));
  return [...new Set(items.map((item) => item.trim()).filter(Boolean))];
}

/** Refuses what is wrong with the options alone, before any file is read. */
export function settingsFrom(options: RunOptions): Settings {
  const { upstream, profile, subscription, config, column, section, pattern, signal } = options;
  const types = [options.types ?? []].flat();
  const against = [...new Set([options.against ?? []].flat())];
  const piped = Object.entries({ types, upstream: [upstream], against }).filter(([, paths]) => paths.includes(STDIN));
  if (piped.length > 1) {
    const flags = piped.slice(0, 2).map(([flag]) => `--${flag}`);
    throw new DiscoError(`${flags.join(" and ")} cannot both read standard input`, "Save one of them to a file.");
  }
  const selecting = (["column", "section", "pattern"] as const).find((flag) => options[flag] !== undefined);
  if (selecting && types.length === 0) {
    throw new DiscoError(
      `--${selecting} applies to --types, and none is given`,
      `Add --types, or put \`${selecting}\` in the config's entry for that list.`,
    );
  }
  const only = listFrom(options.only).map((fact) => choose("fact", fact.replace("_", "-"), FACT_LABELS));
  const regions = listFrom(options.region, options.regions);
  return {
    ...{ upstream, profile, subscription, config, column, section, pattern, signal, types, against },
    providers: listFrom(options.provider, options.providers),
    services: listFrom(options.services).map((service) => service.toLowerCase()),
    scope: scopeFrom(options),
    only: only.length > 0 ? factsLabelled(only) : undefined,
    source: sourceFrom(options),
    regions: regions.length > 0 ? regions : undefined,
    refresh: options.refresh ?? false,
    timeout: timeoutFrom(options),
    today: today(),
  };
}

function sourceFrom({ source, offline }: RunOptions): SourceChoice | undefined {
  const named = source && choose("source", source, SOURCE_CHOICES);
  if (offline && named && named !== "bundled" && named !== "auto") {
    throw new DiscoError(`--offline contradicts --source ${named}`, "Leave one of them out.");
  }
  return offline ? "bundled" : named;
}

function scopeFrom({ scope, allServices }: RunOptions): ScopeChoice | undefined {
  const named = scope && choose("scope", scope, SCOPE_CHOICES);
  if (allServices && named && named !== "all") {
    throw new DiscoError(`--all-services contradicts --scope ${named}`, "Leave one of them out.");
  }
  return allServices ? "all" : named;
}

function today(): string {
  const date = process.env.DISCO_TODAY?.trim();
  if (!date) return new Date().toISOString().slice(0, 10);
  // The round trip refuses 30 February, which Date takes for a day in March.
  if (/^\d{4}-\d\d-\d\d$/.test(date) && (new Date(date).toJSON() as string | null)?.startsWith(date)) return date;
  throw new DiscoError(`DISCO_TODAY is "${date}", which is not a date`, "Write it like 2026-12-21, or unset it.");
}

// Node fires a longer timer at once.
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function timeoutFrom({ timeout = DEFAULT_TIMEOUT }: RunOptions): number {
  const milliseconds = typeof timeout === "number" ? timeout : (millisecondsIn(timeout) ?? 0);
  if (milliseconds > 0) return Math.min(milliseconds, LONGEST_TIMER_MS);
  throw new DiscoError(`--timeout ${timeout} is not a duration above zero`, "Write it like 60s, 2m or 500ms.");
}
