import { execFileSync } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cloudApis } from "../providers/gcp/cloud.js";
import { readDirectory } from "../providers/gcp/directory.js";
import { all } from "../src/index.js";
import type { Provider } from "../src/index.js";
import { withKnownDetails } from "../src/matrix/facts.js";
import { distinct, foldedKeys, foldKey } from "../src/matrix/keys.js";
import { downloader } from "../src/net/kit.js";
import { readSnapshot } from "../src/snapshot/file.js";
import { bundledListing } from "../src/upstream/bundled.js";
import { fromStored } from "../src/upstream/listing.js";
import type { Listing } from "../src/upstream/listing.js";
import { writeBundled, writeJson } from "./bundled-data.js";

const DISCO = "dist/disco.cjs";
// Together these two have nearly every AWS type. `npm run snapshots -- --region eu-west-1` adds another.
const FLAGS = "--source public --scope all --region us-east-1,us-west-2 --timeout 5m".split(" ");

async function fetched(provider: Provider): Promise<Listing> {
  const folder = await mkdtemp(join(tmpdir(), "disco-snapshots-"));
  try {
    const out = join(folder, "today.json");
    const command = [DISCO, "snapshot", "--provider", provider.name, ...FLAGS, "--out", out, ...process.argv.slice(2)];
    execFileSync(process.execPath, command, { stdio: "inherit" });
    const stored = (await readSnapshot(out))?.get(provider.name);
    if (!stored) throw new Error(`disco snapshot wrote no list for ${provider.name}`);
    return fromStored(stored, provider);
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** An API version that cannot be read today keeps its earlier keys and facts. The date moves only if keys change. */
async function refreshed(provider: Provider): Promise<Listing> {
  const [now, before] = [await fetched(provider), await bundledListing(provider)];
  const otherNames = provider.otherNames?.();
  const withheld = (before?.types ?? [])
    .filter(({ service }) => now.partlyRead.has(service))
    .map((type) => ({ ...type, otherNames: otherNames?.[type.key] }));
  const known = await provider.knownDetails?.();
  const types = distinct([...now.types, ...(known ? withKnownDetails(withheld, known) : withheld)]);
  const earlier = foldedKeys(before?.types ?? []);
  const isSame = types.length === earlier.size && types.every(({ key }) => earlier.has(foldKey(key)));
  return { ...now, types, changed: isSame ? before?.changed : now.changed };
}

// Everything is read before anything is written, so that a failure leaves no mix of old and new files.
const listings = new Map<string, Listing>();
for (const provider of all()) listings.set(provider.name, await refreshed(provider));
const directory = await readDirectory(downloader({}));

for (const [name, listing] of listings) await writeBundled(name, listing, listing.changed ?? "");
await writeJson("providers/gcp/cloud-apis.json", cloudApis(directory));
