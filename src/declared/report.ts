import { z } from "zod";
import { isRecord, validate } from "../files/document.js";
import type { Document, Path } from "../files/document.js";
import { Bucket, UNKNOWN_SERVICE } from "../matrix/types.js";
import { groupBy } from "../text/order.js";
import { placedAt } from "./placed.js";
import type { DeclaredType, Manifest, PlacedAlias, Placed } from "./types.js";

const rowSchema = z.object({
  service: z.string().default(""),
  disco_type: z.string().nullish(),
  upstream_key: z.string().nullish(),
  /** Under `--against`, where `upstream_key` is the list's own name. */
  registry_keys: z.array(z.string()).default([]),
  bucket: z.enum(Bucket),
  reason: z.string().optional(),
  matched_by: z.string().optional(),
  pending: z.boolean().optional(),
});
const reportSchema = z.array(z.object({ provider: z.string(), rows: z.array(rowSchema).nullish() }));

type ReportRow = z.output<typeof rowSchema> & Placed;

export function isReport(value: unknown): boolean {
  return (
    Array.isArray(value) &&
    isRecord(value[0]) &&
    "provider" in value[0] &&
    ("rows" in value[0] || "summary" in value[0])
  );
}

/** The output of `disco coverage -o json`, turned back into the declarations that give those rows. */
export function readReport(document: Document): Manifest[] {
  const at = (path: Path): Placed => placedAt(document.file.name, () => document.lineOf(path));
  return validate(document, reportSchema, "Save the output of `disco coverage -o json` again.")
    .map(({ provider, rows }, entry) => {
      const placed = (rows ?? []).map((row, index) => ({ ...row, ...at([entry, "rows", index, "disco_type"]) }));
      const byName = [...groupBy(placed, (row) => row.disco_type ?? "")].filter(([name]) => name !== "");
      return {
        provider,
        types: byName.flatMap(([name, rowsOfName]) => typeOf(name, rowsOfName)),
        aliases: new Map(
          byName.flatMap(([name, rowsOfName]) => aliasOf(rowsOfName).map((alias) => [name, alias] as const)),
        ),
        ignore: [],
        pending: new Map(
          placed.flatMap((row) => (row.pending && row.disco_type ? [[row.disco_type, row] as const] : [])),
        ),
      };
    })
    .filter(({ types }) => types.length > 0);
}

function typeOf(discoType: string, [row]: ReportRow[]): DeclaredType[] {
  if (!row) return [];
  const service = row.service === UNKNOWN_SERVICE ? "" : row.service;
  return [
    {
      service,
      discoType,
      ...{ where: row.where, file: row.file, line: row.line },
      ...(row.bucket === Bucket.Synthetic && row.registry_keys.length === 0 && { synthetic: true, reason: row.reason }),
    },
  ];
}

/** Reports of 0.2 and earlier have no `matched_by`, and say it in these fixed words. */
function isInferred({ matched_by, reason = "" }: ReportRow): boolean {
  return matched_by !== undefined || /^matched by spelling$|by a built-in \w+ alias$/.test(reason);
}

/** A key that disco inferred stays so: as an alias it would pass for a checked fact. */
function aliasOf(rows: ReportRow[]): PlacedAlias[] {
  const keysOf = (row: ReportRow): string | string[] =>
    row.registry_keys[0] ? row.registry_keys : (row.upstream_key ?? []);
  const keys = rows.filter((row) => !isInferred(row)).flatMap(keysOf);
  return rows[0] && keys.length > 0 ? [{ keys, where: rows[0].where }] : [];
}
