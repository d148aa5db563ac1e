import type { Declarations } from "../../declared/types.js";
import { aliasedKeys } from "../../matrix/build.js";
import { foldKey, indexByKey } from "../../matrix/keys.js";
import { resolver } from "../../matrix/resolve.js";
import type { Findings } from "../findings.js";
import type { Ranking } from "../rank/index.js";
import { absentKeys } from "../rank/input.js";
import { SURE } from "./index.js";

/** Tells why no alias can help a name: its key is known, and this source does not list it. */
export function absenceFinder(
  { provider, aliases }: Declarations,
  findings: Findings,
): (guess: Ranking) => string | undefined {
  const { reachable, bundled, retired, source } = findings;
  const absent = indexByKey(absentKeys(findings));
  const resolveAbsent = resolver(provider, absent);
  const running = new Set([...reachable, ...bundled].map(({ service }) => service));
  // IAM's name may be the shorter: `nimble` for NimbleStudio.
  const hasEnded = (service: string): boolean =>
    !running.has(service) && retired.some((type) => type.service.startsWith(service));

  return ({ name: { name }, ranked: [best] }) => {
    const likely = best && best.chance >= SURE && !provider.serviceOf?.(name) ? best.key : undefined;
    const expected = aliasedKeys(aliases, name);
    if (expected.length === 0) {
      // IAM goes on naming the resources of an ended service, those that never had a key too.
      if (likely?.isKeyless && hasEnded(likely.service)) return `retired: ${likely.service} has ended`;
      const resolved = resolveAbsent(name);
      expected.push(resolved.found ? resolved.key : (likely?.key ?? ""));
    }
    const [type] = expected.flatMap((key) => absent.get(foldKey(key)) ?? []);
    if (!type) return undefined;
    if (retired.includes(type)) return `retired: ${type.key} was its key`;
    return (
      `${type.key} is in another region, or retired: the bundled data has it, and ${source} does not; ` +
      "where regions differ, --region reads another"
    );
  };
}
