import type { AgainstList } from "../../against/list.js";
import type { ReadContext } from "../../declared/context.js";
import type { Declarations } from "../../declared/types.js";
import { sayingEachOnce } from "../../errors.js";
import { disk } from "../../files/tree.js";
import { withFacts, withKnownDetails } from "../../matrix/facts.js";
import { foldedKeys, foldKey } from "../../matrix/keys.js";
import type { Match } from "../../matrix/match.js";
import type { Row, UpstreamType } from "../../matrix/types.js";
import { bundledListing } from "../../upstream/bundled.js";
import type { Run } from "../prepare.js";

/**
 * Reads the lists of `--against`, or else of the manifests' `against`. From then on, `matchAll` gives a provider that
 * has a list the rows of that list. Any other provider is still matched against its registry.
 */
export async function withAgainst(run: Run): Promise<Run> {
  const { settings, declarations, observer } = run;
  const isInManifest = declarations.some(({ manifests }) => manifests.some(({ against }) => against));
  if (settings.against.length === 0 && !isInManifest) return run;

  const isOneFlagged = settings.providers.length > 0 && declarations.length === 1;
  const context: ReadContext = {
    tree: disk,
    notify: sayingEachOnce((message) => observer.notify(message)),
    passOn: () => undefined,
    trail: [],
    files: [...run.files],
    provider: isOneFlagged ? declarations[0]?.provider.name : undefined,
    deadline: Date.now() + settings.timeout,
    signal: settings.signal,
  };
  const { readAgainst } = await import("../../against/index.js");
  return { ...run, against: await readAgainst(settings.against, declarations, context), files: context.files };
}

/** The rows of a list's types, given how the declared names matched the registry's `types`. */
export async function rowsOfList(
  list: AgainstList,
  declared: Declarations,
  inRegistry: Match,
  types: readonly UpstreamType[],
  needsFacts: boolean,
): Promise<Row[]> {
  const { provider, only } = declared;
  const { listTypesOf, rowsAgainst } = await import("../../against/index.js");
  // The list may name services that the run had no reason to read, so the bundled keys fill in.
  const read = foldedKeys(types);
  const unread = ((await bundledListing(provider))?.types ?? []).filter(({ key }) => !read.has(foldKey(key)));
  const details = needsFacts ? await provider.knownDetails?.() : undefined;
  const listTypes = listTypesOf(provider, list, [...types, ...(details ? withKnownDetails(unread, details) : unread)]);
  const rows = await rowsAgainst(list, listTypes, declared, inRegistry);
  return needsFacts ? withFacts(rows, listTypes, only) : rows;
}
