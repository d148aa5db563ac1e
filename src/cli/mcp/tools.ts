import type { z } from "zod";
import { factsLabelled } from "../../matrix/facts.js";
import { keepServices } from "../../matrix/filter.js";
import { explanationSections, overviewSections, rowsWithFacts, suggestionSections } from "../../render/answers.js";
import { driftSections } from "../../render/drift/markdown.js";
import type { Section } from "../../render/sections.js";
import { cloudService } from "../../render/view.js";
import { runCoverage } from "../../run/coverage/index.js";
import { runDrift } from "../../run/drift/index.js";
import { runExplain } from "../../run/explain.js";
import type { Observer } from "../../run/observer.js";
import type { Settings } from "../../run/settings.js";
import { choose } from "../../text/nearest.js";
import { ARGUMENTS } from "./arguments.js";
import type { Arguments } from "./arguments.js";
import { baselineInProject } from "./baseline.js";
import { currentSuggestions } from "./suggestions.js";

export interface McpTool {
  title: string;
  description: string;
  input: z.ZodObject;
  answer: (given: Arguments, settings: Settings, observer: Observer) => Promise<Section[]>;
}

/** If the server was started with `--provider`, a call may choose only among those. */
function forProviders(settings: Settings, { provider = [] }: Arguments): Settings {
  if (provider.length === 0) return settings;
  const flagged = settings.providers;
  return {
    ...settings,
    providers: flagged.length > 0 ? provider.map((name) => choose("provider", name, flagged)) : provider,
  };
}

const coverage: McpTool = {
  title: "Cloud coverage",
  description: `Which cloud resource types this project covers, and which it misses. \
With no arguments: each cloud's percentage, the names that match no key, what to build next, and a line for each service. \
With \`services\` or \`filter\`: the rows, each with its registry key, its facts (listable, taggable and so on) and a link to its reference. \
Buckets: covered (declared, and in the registry), uncovered (in the registry, and not declared), \
synthetic (declared, and known to have no key), upstream-missing (declared, and no key was found: see \`explain\` and \`suggest\`).`,
  input: ARGUMENTS.pick({ provider: true, services: true, filter: true, only: true, cursor: true }),
  async answer(given, flagged, observer) {
    const services = (given.services ?? []).map((service) => service.toLowerCase());
    const filter = given.filter?.length ? given.filter : undefined;
    const only = given.only?.length ? factsLabelled(given.only) : flagged.only;
    const settings = { ...forProviders(flagged, given), only };
    const isOverview = services.length === 0 && !filter;
    const { matrices } = await runCoverage(settings, { details: !isOverview }, observer);
    if (isOverview) return overviewSections(matrices);
    if (services.length === 0) return rowsWithFacts(matrices, { filter });

    // A service that the run did not read needs a wider scope, and so another fetch.
    const fetched = new Set(matrices.flatMap(({ rows }) => rows.flatMap((row) => [row.service, cloudService(row)])));
    const narrowed = services.every((service) => fetched.has(service))
      ? matrices.map((matrix) => keepServices(matrix, services, cloudService))
      : (await runCoverage({ ...settings, services }, { details: true }, observer)).matrices;
    const withRows = narrowed.filter(({ rows }) => rows.length > 0);
    return rowsWithFacts(withRows.length > 0 ? withRows : narrowed, { filter });
  },
};

const explain: McpTool = {
  title: "Explain a name",
  description: `Why one declared type or one registry key is in its bucket: where it is declared, the rule or alias that \
gave it its key, its facts, and the nearest keys. Use it when a name does not match as you expected.`,
  input: ARGUMENTS.pick({ name: true }),
  answer: async ({ name = "" }, settings, observer) => explanationSections(await runExplain(name, settings, observer)),
};

const suggest: McpTool = {
  title: "Suggest aliases",
  description: `A likely registry key for each declared name that is upstream-missing, the surest first, with the reason. \
It changes nothing. To take one, add \`name: key\` under the provider's \`aliases\` in disco.config.yaml; \
\`disco suggest --write\` adds all the high ones. Check a low one before you take it.`,
  input: ARGUMENTS.pick({ provider: true, cursor: true }),
  answer: async (given, settings, observer) =>
    suggestionSections(await currentSuggestions(forProviders(settings, given), observer)),
};

const drift: McpTool = {
  title: "Cloud drift",
  description: `What the clouds have added and removed since a stored snapshot, and first the declared types whose key \
is gone. It never changes the snapshot. It fails, and does not guess, if a registry cannot be read.`,
  input: ARGUMENTS.pick({ baseline: true, cursor: true }),
  answer: async ({ baseline = "disco.baseline.json" }, settings, observer) =>
    driftSections((await runDrift(await baselineInProject(baseline, settings.config), settings, observer, {})).drifts),
};

export const TOOLS: Record<string, McpTool> = { coverage, explain, suggest, drift };
