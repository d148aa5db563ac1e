import { formatCount } from "../text/phrases.js";
import type { ChangeKind, Drift } from "./types.js";

/** One line for each kind of change that is there and was asked to fail. */
export function failedChecks(drifts: readonly Drift[], failOn: readonly ChangeKind[]): string[] {
  return drifts.flatMap((drift) =>
    failOn.flatMap((kind) => {
      const count =
        kind === "broken"
          ? drift.broken.filter(({ waiting }) => !waiting).length
          : drift[kind].filter(({ ignored }) => !ignored).length;
      return count > 0 ? `--fail-on ${kind}: ${drift.provider} has ${formatCount(count)} ${kind}` : [];
    }),
  );
}

export function keepDriftServices(drift: Drift, services: readonly string[]): Drift {
  const isNamed = ({ service }: { service: string }): boolean => services.length === 0 || services.includes(service);
  const { added, removed, broken } = drift;
  return { ...drift, added: added.filter(isNamed), removed: removed.filter(isNamed), broken: broken.filter(isNamed) };
}
