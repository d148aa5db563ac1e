import { lstatSync } from "node:fs";
import { DEFAULT_CONFIG, findConfig } from "../../declared/find-config.js";
import { BASELINE } from "../../discover/index.js";
import { nextStored } from "../../drift/store.js";
import { DiscoError } from "../../errors.js";
import type { Change } from "../../files/change.js";
import { readSnapshot } from "../../snapshot/file.js";
import { formatSnapshot } from "../../snapshot/format.js";
import type { ProviderMatch } from "../match/one.js";
import type { Settings } from "../settings.js";

/** What init does about the baseline. The bundled data does not drift, and so needs `none`. */
export type BaselinePlan = "make" | "keep" | "none";

const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

function alreadyThere(path: string): DiscoError {
  const hint = "To bring a config up to date, run `disco suggest --write --pending`. To start again, remove the file.";
  return new DiscoError(`${path} exists already, and init overwrites nothing`, hint);
}

/** Refuses to hide a config in a folder above, or to replace any file. */
export async function planBaseline({ source, upstream }: Settings): Promise<BaselinePlan> {
  const config = findConfig(process.cwd()) ?? DEFAULT_CONFIG;
  if (exists(config)) throw alreadyThere(config);
  if (source === "bundled" && upstream === undefined) return "none";
  if (!exists(BASELINE)) return "make";
  // The baseline is put in place first, so a run that was cut off may have left one with no config.
  if (await readSnapshot(BASELINE).catch(() => undefined)) return "keep";
  throw alreadyThere(BASELINE);
}

export function newFile(path: string, text: string): Change {
  return {
    path,
    edit(current) {
      if (current) throw alreadyThere(path);
      return Buffer.from(text);
    },
  };
}

export function newBaseline(matches: readonly ProviderMatch[], { today }: Settings): Change {
  const lists = matches.map(
    ({ declared: { provider }, listing }) => [provider.name, nextStored(provider, undefined, listing, today)] as const,
  );
  return newFile(BASELINE, formatSnapshot(new Map(lists)));
}
