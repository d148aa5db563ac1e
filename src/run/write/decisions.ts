import { entryFinder } from "../../declared/declarations.js";
import { unexpectedMisses } from "../../matrix/summary.js";
import type { IgnoreRule } from "../../matrix/types.js";
import type { Suggestion } from "../../suggest/suggest.js";
import { sortedUnique } from "../../text/order.js";
import { countOf, formatCount } from "../../text/phrases.js";
import type { ProviderMatch } from "../match/one.js";

/** What is to be written of some upstream-missing names, and under which field of a manifest. */
export type Decision = { provider: string; names: string[] } & (
  { field: "aliases" | "unlisted"; value: string } | { field: "synthetic"; rules: IgnoreRule[] } | { field: "pending" }
);

/** The decisions as a manifest holds them. */
export interface ManifestAdditions {
  aliases: Record<string, string>;
  unlisted: Record<string, string>;
  synthetic: IgnoreRule[];
  pending: string[];
}

export function fieldsOf(decisions: readonly Decision[]): ManifestAdditions {
  const mapOf = (field: string): Record<string, string> =>
    Object.fromEntries(
      decisions.flatMap((decision) =>
        decision.field === field && "value" in decision ? decision.names.map((name) => [name, decision.value]) : [],
      ),
    );
  return {
    aliases: mapOf("aliases"),
    unlisted: mapOf("unlisted"),
    synthetic: decisions.flatMap((decision) => (decision.field === "synthetic" ? decision.rules : [])),
    pending: decisions.flatMap((decision) => (decision.field === "pending" ? decision.names : [])),
  };
}

/** The names of one provider that the decisions take out of the upstream-missing bucket. */
export function settledNames(decisions: readonly Decision[], provider: string): Set<string> {
  return new Set(
    decisions.flatMap((decision) =>
      decision.provider === provider && decision.field !== "pending" ? decision.names : [],
    ),
  );
}

/** Whether the user already has an alias for a suggestion's name. `--write` leaves such a name alone. */
export function aliasedByUser(matches: readonly ProviderMatch[]): (suggestion: Suggestion) => boolean {
  const finders = new Map(
    matches.map(({ declared }) => [declared.provider.name, entryFinder(declared.manifests, "aliases")]),
  );
  return ({ provider, discoType }) => finders.get(provider)?.(discoType) !== undefined;
}

/** One for each `high` suggestion. */
export function sureDecisions(matches: readonly ProviderMatch[], suggestions: readonly Suggestion[]): Decision[] {
  const isAliased = aliasedByUser(matches);
  return suggestions
    .filter((suggestion) => suggestion.confidence === "high" && !isAliased(suggestion))
    .flatMap(({ provider, discoType, upstreamKey, unlisted }): Decision | [] => {
      const value = upstreamKey ?? unlisted;
      return value ? { provider, names: [discoType], field: upstreamKey ? "aliases" : "unlisted", value } : [];
    });
}

/** Makes pending whatever would still fail `--check-strict` after the other decisions. */
export function pendingDecisions(matches: readonly ProviderMatch[], others: readonly Decision[]): Decision[] {
  return matches.flatMap((matched) => {
    const provider = matched.declared.provider.name;
    const settled = settledNames(others, provider);
    return sortedUnique(unexpectedMisses(matched).flatMap(({ discoType }) => discoType ?? []))
      .filter((name) => !settled.has(name))
      .map((name): Decision => ({ provider, names: [name], field: "pending" }));
  });
}

/** "2 new aliases, 1 synthetic rule, 30 pending names". */
export function describeDecisions(decisions: readonly Decision[]): string {
  const { aliases, unlisted, synthetic, pending } = fieldsOf(decisions);
  const aliased = Object.keys(aliases).length;
  const counts: [number, string][] = [
    [Object.keys(unlisted).length, "unlisted name"],
    [synthetic.length, "synthetic rule"],
    [pending.length, "pending name"],
  ];
  return [
    ...(aliased > 0 ? [`${formatCount(aliased)} new ${aliased === 1 ? "alias" : "aliases"}`] : []),
    ...counts.flatMap(([count, noun]) => (count > 0 ? countOf(count, noun) : [])),
  ].join(", ");
}
