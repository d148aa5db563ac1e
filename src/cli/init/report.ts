import { DEFAULT_CONFIG } from "../../declared/find-config.js";
import { BASELINE } from "../../discover/index.js";
import { countNames, summarize } from "../../matrix/summary.js";
import type { Matrix } from "../../matrix/types.js";
import { namesMatched, narrowing } from "../../render/qualifiers.js";
import { coloursOf } from "../../render/terminal/style.js";
import type { Screen } from "../../render/terminal/style.js";
import { boxedSummary } from "../../render/terminal/summary.js";
import { matrixOf } from "../../run/coverage/index.js";
import type { BaselinePlan } from "../../run/init/files.js";
import type { Setup } from "../../run/init/index.js";
import type { Settings } from "../../run/settings.js";
import { describeDecisions } from "../../run/write/decisions.js";
import { formatPercent } from "../../text/phrases.js";
import { shellFlags } from "../../text/shell.js";

const BASELINE_LINES: Record<BaselinePlan, string> = {
  make: `Made ${BASELINE}`,
  keep: `Kept ${BASELINE}, which was there already`,
  none: "Made no baseline: the bundled data does not drift",
};

/** A config has no field for these, so each command needs them again. */
function carriedFlags({ upstream, profile, subscription }: Settings): string {
  return shellFlags({ upstream, profile, subscription })
    .map((flag) => ` ${flag}`)
    .join("");
}

function summaryLine(matrix: Matrix): string {
  const parts = [`${formatPercent(summarize(matrix).percent)} covered`, narrowing(matrix), namesMatched(matrix)];
  return `${matrix.provider}: ${parts.filter(Boolean).join("; ")}\n`;
}

/** What was made, the summary, and the next commands. */
export function reportOf(
  { matches, decisions }: Setup,
  baseline: BaselinePlan,
  settings: Settings,
  screen?: Screen,
): string {
  const matrices = matches.map(matrixOf);
  const colours = coloursOf(screen ?? { columns: Infinity, hasColour: false });
  const next: [command: string, purpose: string][] = [
    ["coverage --check-strict", "in CI"],
    ["diff", "what a change gains and loses"],
    matrices.some((matrix) => countNames(matrix).pending > 0)
      ? ["suggest --review", "to settle the pending names"]
      : ["coverage --write coverage.html", "a page to publish"],
    baseline !== "none"
      ? [`drift --baseline ${BASELINE} --update`, "every night, and commit it"]
      : [`snapshot --source public --out ${BASELINE}`, "once online, for drift"],
  ];
  const commands = next.map(([command]) => `disco ${command}${carriedFlags(settings)}`);
  const width = Math.max(...commands.map(({ length }) => length));

  return [
    `Made ${DEFAULT_CONFIG}${decisions.length > 0 ? `, with ${describeDecisions(decisions)}` : ""}`,
    `${BASELINE_LINES[baseline]}\n`,
    screen ? boxedSummary(matrices, colours, screen.columns) : matrices.map(summaryLine).join(""),
    "Next:",
    ...commands.map((command, index) => `  ${command.padEnd(width)}  ${colours.dim(`# ${next[index]?.[1] ?? ""}`)}`),
    "",
  ].join("\n");
}
