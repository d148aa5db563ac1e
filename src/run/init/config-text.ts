import { Scalar } from "yaml";
import { blockYaml } from "../../files/edit/yaml.js";
import { printable } from "../../text/printable.js";
import type { ChosenList } from "./chosen.js";

/** A provider's manifest, in the order that it is written. Empty fields are left out. */
export type ManifestDraft = Record<string, unknown> & { types: Pick<ChosenList, "entries" | "why">[] };

const HEAD = `# Which resource types this project covers, for disco-coverage.

# Registries drop keys and bring them back, so \`disco drift --update\` waits this long before it fails.
grace: 14d

providers:`;

const COMMENTS: Record<string, string> = {
  source: "Pinned, so that every machine reads the same registry.",
  scope: "Where a registry also lists other products' APIs, `cloud` leaves those out.",
  types: "Read on every run. A new name that matches no key fails --check-strict.",
  aliases: "Names that spelling alone does not match. Correct any that is wrong.",
  unlisted: "Real, but the registry has no key for them.",
  pending: "Not matched yet, and failing no gate. `disco suggest --review` settles them.",
};

function isEmpty(value: unknown): boolean {
  return value === undefined || Object.keys(value ?? {}).length === 0;
}

function commentLines(text: string): string[] {
  return (printable(text).match(/\S.{0,90}(?= |$)|\S+/g) ?? []).map((line) => `# ${line}`);
}

/** Between double quotes, every backslash would be doubled. */
function withReadablePatterns(entry: ChosenList["entries"][number]): unknown {
  if (typeof entry === "string" || typeof entry.pattern !== "string") return entry;
  return { ...entry, pattern: Object.assign(new Scalar(entry.pattern), { type: Scalar.QUOTE_SINGLE }) };
}

function typesLines(lists: ManifestDraft["types"]): string[] {
  const lines = lists.flatMap(({ entries, why }) => [
    ...(why ? commentLines(`Why this list: ${why}.`) : []),
    ...blockYaml(entries.map(withReadablePatterns)).split("\n"),
  ]);
  return ["types:", ...lines.map((line) => `  ${line}`)];
}

/** Each field is explained where it first stands. */
export function configText(manifests: ReadonlyMap<string, ManifestDraft>): string {
  const explained = new Set<string>();
  const lines = [...manifests].flatMap(([provider, manifest]) => [
    `  ${provider}:`,
    ...Object.entries(manifest)
      .filter(([, value]) => !isEmpty(value))
      .flatMap(([field, value]) => {
        const comment = explained.has(field) ? undefined : COMMENTS[field];
        explained.add(field);
        const body = field === "types" ? typesLines(manifest.types) : blockYaml({ [field]: value }).split("\n");
        return [...commentLines(comment ?? ""), ...body];
      })
      .map((line) => `    ${line}`),
  ]);
  return `${[HEAD, ...lines].join("\n")}\n`;
}
