import { resourcesIn, unexpectedMisses } from "../../matrix/summary.js";
import type { ServiceRows } from "../../matrix/summary.js";
import type { Matrix, Row } from "../../matrix/types.js";
import { printable } from "../../text/printable.js";
import { sharedStart } from "../../text/words.js";
import { cloudService, hasResources, referenceUrlOf, servicesOf, shownRows } from "../view.js";
import type { View } from "../view.js";
import type { PackedRow, PageProvider, PageService, Traits } from "./page-data.js";

/** Only a real, listed type has a reference page, and only a web address is safe to link. */
function linkOf(row: Row): string | undefined {
  const url = row.ignored ? undefined : referenceUrlOf(row);
  return url?.startsWith("https://") ? url : undefined;
}

function traitsOf({ ignored, pending, facts, missingIn, resources }: Row): Traits {
  return { ignored, pending, facts, missingIn: missingIn?.map(printable), resources };
}

/** A tile counts resources where the rows have them, and otherwise types. */
function tileOf({ service, done, total, rows }: ServiceRows, countsResources: boolean): PageService {
  const resources = resourcesIn(rows) ?? { covered: 0, total: 0 };
  const size = countsResources ? { done: resources.covered, total: resources.total } : { done, total };
  return { name: printable(service), ...size, missing: unexpectedMisses({ rows }).length };
}

export function pack(matrix: Matrix, view: View): PageProvider {
  const services = servicesOf(matrix);
  const indexOf = new Map(services.map(({ service }, index) => [service, index]));
  const countsResources = hasResources([matrix]);
  const rows = shownRows(matrix, view);
  const links = rows.map(linkOf);
  const known = links.filter((link) => link !== undefined);
  const linkPrefix = known.reduce(sharedStart, known[0] ?? "");
  const traits = rows.map((row) => JSON.stringify(traitsOf(row)));
  const traitsIndex = new Map([...new Set(traits)].map((json, index) => [json, index]));

  return {
    name: matrix.provider,
    services: services.map((service) => tileOf(service, countsResources)),
    linkPrefix,
    traits: [...traitsIndex.keys()].map((json) => JSON.parse(json) as Traits),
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
