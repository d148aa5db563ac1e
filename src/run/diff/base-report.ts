import { z } from "zod";
import { declarationsFor } from "../../declared/declarations.js";
import { knownProvider } from "../../declared/manifest.js";
import { readReport } from "../../declared/report.js";
import { validate } from "../../files/document.js";
import { parseJson } from "../../files/json.js";
import { fileError, readText } from "../../files/text.js";
import { disk } from "../../files/tree.js";
import { get } from "../../matrix/registry.js";
import { Bucket } from "../../matrix/types.js";
import type { Run } from "../prepare.js";
import type { Base } from "./types.js";

const SAVE_AGAIN = "Save the base with `disco coverage -o json`, without --summary, --filter or --services.";

const entrySchema = z.object({
  provider: z.string(),
  against: z.array(z.string()).optional(),
  summary: z.object({ covered: z.number(), upstream_missing: z.number() }),
  narrowed: z.object({ services: z.array(z.string()).optional() }).optional(),
  rows: z.array(z.object({ bucket: z.enum(Bucket) })).optional(),
});

/** A key that a filtered report leaves out could be lost without the diff noticing. */
function isWhole({ summary, narrowed, rows = [] }: z.output<typeof entrySchema>): boolean {
  const count = (wanted: Bucket): number => rows.filter(({ bucket }) => bucket === wanted).length;
  const hasAllRows =
    count(Bucket.Covered) === summary.covered && count(Bucket.UpstreamMissing) === summary.upstream_missing;
  return hasAllRows && !narrowed?.services;
}

/** The names and keys of a saved report. It has no ignore rules, scope or `only`, so those are the working tree's. */
export async function declaredInReport(path: string, { settings, declarations }: Run): Promise<Base> {
  const document = parseJson(await readText(path, disk));
  const entries = validate(document, z.array(entrySchema).min(1), SAVE_AGAIN);
  const partial = entries.find((entry) => !isWhole(entry));
  if (partial) throw fileError(document.file, undefined, `it has only some of ${partial.provider}'s rows`, SAVE_AGAIN);

  const chosen = settings.providers.length > 0 ? declarations.map(({ provider }) => provider.name) : undefined;
  const manifests = readReport(document).filter(({ provider = "" }) => chosen?.includes(provider) ?? true);
  const providers = manifests.flatMap(({ provider = "" }) => get(knownProvider(provider, document, [])) ?? []);
  const atBase = await Promise.all(
    providers.map(async (provider) => {
      const saved = await declarationsFor(provider, manifests);
      const { ignore, scope, only } = declarations.find((current) => current.provider === provider) ?? saved;
      return { ...saved, ignore, scope, only };
    }),
  );
  return { declarations: atBase, against: new Map(entries.map(({ provider, against }) => [provider, against])) };
}
