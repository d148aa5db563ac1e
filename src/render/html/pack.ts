import { unexpectedMisses } from "../../matrix/summary.js";
import { Bucket } from "../../matrix/types.js";
import type { Matrix, Row } from "../../matrix/types.js";
import { get } from "../../matrix/registry.js";
import { printable } from "../../text/printable.js";
import { sharedStart } from "../../text/words.js";
import { cloudService, servicesOf, shownRows } from "../view.js";
import type { View } from "../view.js";
import type { PackedRow, PageProvider, Traits } from "./page-data.js";

/** Only a real, listed type has a reference page, and only a web address is safe to link. */
function linkOf({ provider, upstreamKey, bucket, ignored }: Row): string | undefined {
  const url =
    upstreamKey && !ignored && bucket !== Bucket.UpstreamMissing && get(provider)?.referenceUrl?.(upstreamKey);
  return url && url.startsWith("https://") ? url : undefined;
}

function traitsOf({ ignored, pending, facts, missingIn }: Row): Traits {
  return { ignored, pending, facts, missingIn: missingIn?.map(printable) };
}

export function pack(matrix: Matrix, view: View): PageProvider {
  const services = servicesOf(matrix);
  const indexOf = new Map(services.map(({ service }, index) => [service, index]));
  const rows = shownRows(matrix, view);
  const links = rows.map(linkOf);
  const known = links.filter((link) => link !== undefined);
  const linkPrefix = known.reduce(sharedStart, known[0] ?? "");
  const traits = rows.map((row) => JSON.stringify(traitsOf(row)));
  const traitsIndex = new Map([...new Set(traits)].map((own, index) => [own, index]));

  return {
    name: matrix.provider,
    services: services.map(({ service, done, total, rows: own }) => ({
      ...{ name: printable(service), done, total },
      missing: unexpectedMisses({ rows: own }).length,
    })),
    linkPrefix,
    traits: [...traitsIndex.keys()].map((own) => JSON.parse(own) as Traits),
    rows: rows.map((row, index): PackedRow => [
      indexOf.get(cloudService(row)) ?? 0,
      row.bucket,
      printable(row.discoType ?? ""),
      printable(row.upstreamKey ?? ""),
      links[index]?.slice(linkPrefix.length) ?? 0,
      printable(row.reason ?? ""),
      traitsIndex.get(traits[index] ?? "") ?? 0,
    ]),
  };
}
