import pLimit from "p-limit";
import { factsFrom } from "../../src/matrix/details.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import type { FetchOptions, UnreadPart } from "../../src/matrix/provider.js";
import { downloader, UpstreamError } from "../../src/net/kit.js";
import { cloudApis } from "./cloud.js";
import { readDirectory } from "./directory.js";
import type { DirectoryEntry } from "./directory.js";
import { acrossVersions } from "./document.js";
import readDocument from "./document.worker.js";
import { isStable } from "./facts.js";

// Enough for a usual scope in one round trip, and for --scope cloud in two. Each API has a host of its own.
const DOCUMENTS_AT_ONCE = 192;

function failUnlessWithheld({ withheld, error }: UnreadPart): void {
  if (!withheld) throw error;
}

export async function fetchLive(options: FetchOptions): Promise<UpstreamType[]> {
  const { services, alsoOwn, onUnread = failUnlessWithheld } = options;
  const download = downloader(options);
  const directory = await readDirectory(download);
  const ownServices = cloudApis(directory);
  options.onOwnServices?.(ownServices);
  const wanted = services && new Set([...services, ...(alsoOwn ? ownServices : [])]);
  const entries = directory.filter(({ name }) => wanted?.has(name.toLowerCase()) ?? true);

  async function read({ name, version, discoveryRestUrl }: DirectoryEntry): Promise<UpstreamType[] | undefined> {
    try {
      const { types, revision } = await readDocument(name, await download(new URL(discoveryRestUrl)));
      if (revision) options.onRevision?.({ service: name.toLowerCase(), part: version, revision });
      return types.map((type) => ({ ...type, parts: [version] }));
    } catch (failure) {
      if (!(failure instanceof UpstreamError)) throw failure;
      const error = new UpstreamError("final", `${name} ${version}: ${failure.message}`, { hint: failure.hint });
      onUnread({
        service: name.toLowerCase(),
        part: version,
        withheld: [403, 404].includes(failure.status ?? 0),
        error,
      });
      return undefined;
    }
  }

  const documents = await pLimit(DOCUMENTS_AT_ONCE).map(entries, read);
  // Google withholds a few documents every night, but never those of every API.
  if (new Set(entries.map(({ name }) => name)).size > 1 && documents.every((types) => types === undefined)) {
    throw new UpstreamError("final", "every Discovery document was denied, absent or unreadable");
  }
  const unread = entries.filter((_, index) => documents[index] === undefined);
  return acrossVersions(documents.flatMap((types) => types ?? [])).map((type) => withoutDoubtfulFacts(type, unread));
}

/** A fact is true if it is true in any version of the API. So while one version is unread, false becomes unknown. */
function withoutDoubtfulFacts(type: UpstreamType, unread: readonly DirectoryEntry[]): UpstreamType {
  const versions = unread.filter(({ name }) => name.toLowerCase() === type.service).map(({ version }) => version);
  if (versions.length === 0) return type;
  const facts = factsFrom((fact) =>
    fact === "stable" && !versions.some(isStable) ? type.facts?.stable : type.facts?.[fact] || undefined,
  );
  return { ...type, facts };
}
