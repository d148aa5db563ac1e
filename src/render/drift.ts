import type { BrokenType, Drift } from "../drift/types.js";
import { compareText } from "../text/order.js";
import { formatCount } from "../text/phrases.js";
import { printable } from "../text/printable.js";
import { alignColumns, EMPTY_CELL } from "./columns.js";
import { toJson } from "./json.js";
import { code, escapeMarkdown, markdownDocument, markdownTable } from "./markdown-syntax.js";

interface Change {
  service: string;
  change: string;
  key: string;
  note?: string;
}

/** Added and removed keys, by service. */
function keyChanges({ added, removed }: Drift): Change[] {
  return Object.entries({ removed, added })
    .flatMap(([change, keys]) =>
      keys.map(({ key, service, ignored }) => ({ service, change, key, note: ignored && `ignored: ${ignored}` })),
    )
    .sort((a, b) => compareText(a.service, b.service));
}

function counts({ added, removed, broken }: Drift): string {
  const parts = Object.entries({ broken, removed, added }).map(([kind, list]) => `${formatCount(list.length)} ${kind}`);
  return added.length + removed.length + broken.length > 0 ? parts.join(", ") : "no change";
}

/** Quoted as JSON, which YAML reads too. */
function aliasLines(broken: readonly BrokenType[]): string[] {
  const lines = broken.flatMap(({ discoType, alias }) =>
    alias ? printable(`  ${JSON.stringify(discoType)}: ${JSON.stringify(alias.length === 1 ? alias[0] : alias)}`) : [],
  );
  return lines.length > 0 ? ["aliases:", ...lines] : [];
}

const PASTE = "If the rename is right, add to the provider's manifest";

function driftTable(drifts: readonly Drift[]): string {
  const lines = drifts.flatMap((drift) => {
    const broken = drift.broken.map(({ service, upstreamKey, discoType, renamedTo }) => ({
      ...{ service, change: "broken", key: upstreamKey },
      note: discoType + (renamedTo ? `, renamed to ${renamedTo}` : ""),
    }));
    return [...broken, ...keyChanges(drift)].map(({ service, change, key, note }) =>
      [drift.provider, service, change, key, note ?? EMPTY_CELL].map(printable),
    );
  });
  if (lines.length === 0) return "No change.\n";
  const aliases = drifts.flatMap(({ provider, broken }) => {
    const own = aliasLines(broken);
    return own.length > 0 ? `\n${printable(provider)}: ${PASTE}:\n${own.join("\n")}\n` : [];
  });
  return alignColumns([["PROVIDER", "SERVICE", "CHANGE", "UPSTREAM KEY", "NOTE"], ...lines]) + aliases.join("");
}

function brokenSection({ provider, broken }: Drift): string[] {
  if (broken.length === 0) return [];
  const rows = broken.map((type) => [
    escapeMarkdown(type.service),
    ...[type.discoType, type.upstreamKey, type.renamedTo].map(code),
  ]);
  const aliases = aliasLines(broken);
  return [
    `### Broken in ${escapeMarkdown(provider)}`,
    markdownTable(["Service", "Disco type", "Key that is gone", "Renamed to"], rows),
    ...(aliases.length > 0 ? [`${PASTE}:`, ["```yaml", ...aliases, "```"].join("\n")] : []),
  ];
}

function changedSection(drift: Drift): string[] {
  const rows = keyChanges(drift).map(({ service, change, key, note = "" }) => [
    escapeMarkdown(service),
    change,
    code(key),
    escapeMarkdown(note),
  ]);
  const table = markdownTable(["Service", "Change", "Upstream key", "Note"], rows);
  return rows.length > 0 ? [`### Changed in ${escapeMarkdown(drift.provider)}`, table] : [];
}

/** What needs mending comes first, so that it survives when a long report is cut to fit. */
function driftMarkdown(drifts: readonly Drift[]): string {
  const overview = drifts.map(
    (drift) => `- **${escapeMarkdown(drift.provider)}**: ${counts(drift)}. Source: ${escapeMarkdown(drift.source)}.`,
  );
  return markdownDocument([
    "## Cloud drift",
    overview.join("\n"),
    ...drifts.flatMap(brokenSection),
    ...drifts.flatMap(changedSection),
  ]);
}

function driftJson(drifts: readonly Drift[]): string {
  return toJson(
    drifts.map(({ provider, added, removed, broken }) => ({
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
    })),
  );
}

export const DRIFT_FORMATS = { table: driftTable, markdown: driftMarkdown, json: driftJson };
