import { resolve } from "node:path";
import { validate } from "../files/document.js";
import { looksLikeJson, parseJson } from "../files/json.js";
import { fileError, readText } from "../files/text.js";
import type { TextFile } from "../files/text.js";
import { millisecondsIn } from "../text/duration.js";
import { includer, listPathOf } from "./entries.js";
import { knownProvider, resolveManifest } from "./manifest.js";
import { MANIFEST_HINT, readTypes } from "./read.js";
import type { ReadContext } from "./context.js";
import { configSchema } from "./schema.js";
import type { ManifestFields } from "./schema.js";
import type { Manifest } from "./types.js";

/** A config or a manifest is always JSON or YAML. */
export function syntaxOf(file: TextFile): "json" | "yaml" {
  if (/\.ya?ml$/i.test(file.name)) return "yaml";
  return /\.jsonc?$/i.test(file.name) || looksLikeJson(file.text) ? "json" : "yaml";
}

export interface Config {
  manifests: Manifest[];
  /** Milliseconds. */
  grace?: number;
}

function sharedLists(manifests: (ManifestFields | null)[], configPath: string): Set<string> {
  const lists = manifests.flatMap((fields) => {
    const entries = (fields?.types ?? []).filter((entry) => typeof entry === "object" && entry !== null);
    return [
      ...new Set(entries.flatMap((entry) => ("disco_type" in entry ? [] : resolve(listPathOf(entry, configPath))))),
    ];
  });
  return new Set(lists.filter((list, index) => lists.indexOf(list) < index));
}

/** Registers the config's plugins, and gives the rest of it. */
export async function readConfig(path: string, context: ReadContext, skipPlugins = false): Promise<Config> {
  context.files.push(path);
  const file = await readText(path, context.tree, context.notify);
  const document = syntaxOf(file) === "json" ? parseJson(file) : (await import("../files/yaml.js")).parseYaml(file);
  const config = validate({ ...document, value: document.value ?? {} }, configSchema, MANIFEST_HINT);
  if (!config.providers?.size && !config.plugins?.length && config.grace === undefined)
    context.notify(`${path} names no provider, so it has no effect`);

  for (const module of (!skipPlugins && config.plugins) || [])
    await (await import("./plugin.js")).loadPlugin(module, path);

  const shared = sharedLists([...(config.providers?.values() ?? [])], path);
  const manifests: Manifest[] = [];
  for (const [heading, fields] of config.providers ?? []) {
    const at = ["providers", heading];
    const provider = knownProvider(heading, document, at);
    if (fields?.provider && fields.provider.toLowerCase() !== provider.toLowerCase()) {
      const cause = `the manifest under "${heading}" says that it is for "${fields.provider}"`;
      throw fileError(file, document.lineOf([...at, "provider"]), cause, "Remove that line.");
    }
    manifests.push(
      await resolveManifest(
        { ...fields, provider },
        document,
        { path, at },
        includer(path, { ...context, shared }, readTypes),
      ),
    );
  }
  return { manifests, grace: millisecondsIn(String(config.grace)) };
}
