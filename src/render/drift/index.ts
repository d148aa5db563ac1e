import type { Drift } from "../../drift/types.js";
import { toJson } from "../json.js";
import { markdownOf } from "../sections.js";
import type { Screen } from "../terminal/style.js";
import { driftSections } from "./markdown.js";
import { driftTable } from "./table.js";
import { driftTerminal } from "./terminal.js";

function driftJson(drifts: readonly Drift[]): string {
  return toJson(
    drifts.map(({ provider, added, removed, broken, pending, returned }) => ({
      provider,
      added: added.map(({ key }) => key),
      removed: removed.map(({ key }) => key),
      broken: broken.map((type) => ({
        disco_type: type.discoType,
        upstream_key: type.upstreamKey,
        renamed_to: type.renamedTo,
        since: type.since,
        waiting: type.waiting,
      })),
      pending:
        pending.length > 0
          ? pending.map((type) => ({ disco_type: type.discoType, upstream_key: type.upstreamKey }))
          : undefined,
      returned: returned.length > 0 ? returned.map(({ key }) => key) : undefined,
    })),
  );
}

export const DRIFT_FORMATS = {
  table: (drifts, screen?) => (screen ? driftTerminal(drifts, screen) : driftTable(drifts)),
  markdown: (drifts) => markdownOf(driftSections(drifts)),
  json: driftJson,
} satisfies Record<string, (drifts: readonly Drift[], screen?: Screen) => string>;
