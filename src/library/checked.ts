import { providerSchema } from "../declared/provider-schema.js";
import { isRecord } from "../files/document.js";
import { build as buildUnchecked } from "../matrix/build.js";
import type { Provider } from "../matrix/provider.js";
import { register as registerUnchecked } from "../matrix/registry.js";
import { summarize as summarizeUnchecked } from "../matrix/summary.js";
import type { Matrix } from "../matrix/types.js";
import { renderJSON as json } from "../render/json.js";
import { renderMarkdown as markdown } from "../render/markdown.js";
import { renderTable as table } from "../render/table.js";
import type { View } from "../render/view.js";
import { runCoverage } from "../run/coverage/index.js";
import { settingsFrom } from "../run/settings.js";
import type { RunOptions } from "../run/options.js";
import { buildArguments, check, coverageOptions, renderArguments, summarizeArguments } from "./arguments.js";

export interface CoverageOptions extends RunOptions {
  /** Read as a gate does: never from the cache, never from a fallback, and no doubt about a partly read API. */
  gate?: boolean;
  /** Receives what the command would print on stderr. */
  onNotice?: (message: string) => void;
}

/** All that `disco coverage` does before it renders. Rejects, and never gives an empty upstream, if a fetch fails. */
export async function coverage(given: CoverageOptions = {}): Promise<Matrix[]> {
  const options = withoutNulls(given);
  check("coverage", coverageOptions, options);
  options.signal?.throwIfAborted();
  const observer = { notify: (message: string) => options.onNotice?.(message) };
  return (await runCoverage(settingsFrom(options), { gate: options.gate, details: true }, observer)).matrices;
}

/** JavaScript callers write null for "not set". */
function withoutNulls(options: CoverageOptions): CoverageOptions {
  return isRecord(options)
    ? Object.fromEntries(Object.entries(options).filter(([, value]) => value !== null))
    : options;
}

export function register(provider: Provider): void {
  check("register", providerSchema, provider);
  registerUnchecked(provider);
}

/**
 * Matches declared types against upstream ones.
 * `algorithmic` gives the key of a type that has no alias, or an empty string where it can form none.
 */
export const build: typeof buildUnchecked = (providerName, emits, aliases, algorithmic, upstream) => {
  check("build", buildArguments, { providerName, emits, aliases, algorithmic, upstream });
  return buildUnchecked(providerName, emits, aliases, algorithmic, upstream);
};

/** Counts rows. The percent is distinct covered keys out of those plus the uncovered keys that are not ignored. */
export const summarize: typeof summarizeUnchecked = (matrix) => {
  check("summarize", summarizeArguments, { matrix });
  return summarizeUnchecked(matrix);
};

type Render = (matrices: readonly Matrix[], view?: View) => string;

function checkedRender(name: string, render: Render): Render {
  return (matrices, view) => {
    check(name, renderArguments, { matrices, view });
    return render(matrices, view);
  };
}

export const renderTable: Render = checkedRender("renderTable", table);
export const renderMarkdown: Render = checkedRender("renderMarkdown", markdown);
export const renderJSON: Render = checkedRender("renderJSON", json);
