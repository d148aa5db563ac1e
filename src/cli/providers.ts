import { Command } from "commander";
import { loadManifests } from "../declared/load.js";
import { declarationsFor } from "../declared/declarations.js";
import { all } from "../matrix/registry.js";
import { alignColumns, EMPTY_CELL } from "../render/columns.js";
import { toJson } from "../render/json.js";
import { printable } from "../text/printable.js";
import { bundledListing } from "../upstream/bundled.js";
import { configOption, formatOption, withExamples } from "./options.js";
import { print, say } from "./output.js";

export function providersCommand(): Command {
  const command = new Command("providers")
    .description("list the providers, with their types and bundled data")
    .addOption(formatOption(["table", "json"]))
    .addOption(configOption());
  return withExamples(command.action(run), ["disco providers"]);
}

async function run({ config, output }: { config?: string; output?: string }): Promise<void> {
  const { manifests } = await loadManifests({ config, types: [], providers: [] }, say);
  const entries = await Promise.all(
    all().map(async (provider) => {
      const { types, aliases } = await declarationsFor(provider, manifests);
      const bundled = await bundledListing(provider);
      return {
        provider: provider.name,
        types: types.length,
        aliases: Object.keys(aliases).length,
        bundled_keys: bundled?.types.length,
        bundled_date: bundled?.changed,
      };
    }),
  );
  const lines = entries.map((entry) => Object.values(entry).map((value) => printable(String(value ?? EMPTY_CELL))));
  await print(
    output === "json"
      ? toJson(entries)
      : alignColumns([["PROVIDER", "TYPES", "ALIASES", "BUNDLED KEYS", "AS OF"], ...lines]),
  );
}
