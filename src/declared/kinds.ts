import { isRecord } from "../files/document.js";
import { isCloudName } from "../lists/names.js";
import { nearest } from "../text/nearest.js";
import { configSchema, manifestSchema } from "./schema.js";

const isOneOf = (fields: object) => (key: string) => Object.hasOwn(fields, key);

/** Other tools' files have `providers` and `plugins` too, so ours must have nothing else, and manifests under them. */
export function isConfig(value: unknown): boolean {
  if (!isRecord(value) || !Object.keys(value).every(isOneOf(configSchema.shape))) return false;
  const { providers, plugins } = value;
  if (!isRecord(providers))
    return (
      providers === undefined &&
      Array.isArray(plugins) &&
      plugins.every((plugin) => typeof plugin === "string" && !isCloudName(plugin))
    );
  return Object.values(providers).every(
    (manifest) =>
      manifest === null || (isRecord(manifest) && Object.keys(manifest).every(isOneOf(manifestSchema.shape))),
  );
}

const TELLING = ["provider", "types", "aliases", "ignore"];
const ENTRY_FIELDS = ["disco_type", "file", "files"];

/** A manifest with a key mistyped, or every key, is still a manifest, and not a list of odd names. */
export function isManifest(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const keys = Object.keys(value);
  const fields = Object.keys(manifestSchema.shape);
  const meant = (key: string): string | undefined =>
    key.length > 20 || key === "type" || key === "providers"
      ? undefined
      : nearest(key, fields, 1, key.length > 4 ? 2 : 1)[0];
  // In a map of names, `alias: true` or `alias: KMS aliases` is a name, and no mistyped `aliases`.
  const isTelling = (key: string): boolean =>
    TELLING.includes(key) ||
    (TELLING.includes(meant(key) ?? "") && (meant(key) === "provider" || typeof value[key] === "object"));
  if (keys.length > 100 || keys.some(isCloudName) || !keys.some(isTelling)) return false;

  // Another tool's file may also have a `provider` or `types` field, so those alone prove nothing.
  const { types, aliases, ignore } = value;
  const entries = Array.isArray(types) ? types.filter(isRecord) : [];
  if (entries.some((entry) => ENTRY_FIELDS.some((field) => field in entry))) return true;
  if ("provider" in value && Array.isArray(types) && entries.length < types.length) return true;
  const hasRules = keys.some((key) => key !== "types" && [value[key]].flat().some(isRecord));
  if (Array.isArray(types) && entries.length === 0 && hasRules) return true;
  if (isRecord(types) || entries.length > 0) return isRecord(aliases) || Array.isArray(ignore);
  return (
    keys.every((key) => meant(key) ?? (!("types" in value) && typeof value[key] !== "object")) || isRecord(aliases)
  );
}
