import aliases from "../../aliases/gcp.json" with { type: "json" };
import { register } from "../../src/matrix/registry.js";
import { detailsFinder, bundledList } from "../../src/upstream/bundled.js";
import { declare } from "../catalogue.js";
import { catalogue } from "./catalogue.js";
import { ignoreRules } from "./ignore.js";
import { algorithmicKey, serviceOf } from "./keys.js";
import { naming } from "./naming.js";
import otherNames from "./other-names.json" with { type: "json" };
import { locate } from "./settings.js";
import { vocabulary } from "./vocabulary.js";

// Discovery needs no account, so the live source is the public one too.
register({
  name: "gcp",
  scoped: true,
  ownServices: async () => (await import("./cloud-apis.json", { with: { type: "json" } })).default,
  emits: () => declare("gcp", catalogue),
  aliases: () => ({ ...aliases }),
  algorithmicKey,
  serviceOf,
  otherNames: () => otherNames,
  ignoreRules,
  naming,
  tool: {
    name: "Terraform",
    prefix: "google_",
    aliases: async () => (await import("../../aliases/terraform/google.json", { with: { type: "json" } })).default,
  },
  vocabulary,
  locate,
  against: { inventoryPattern: /\basset_?type\b/i, load: () => import("./against.js") },
  fetch: async (options) => (await import("./live.js")).fetchLive(options),
  saved: {
    described: "a Discovery document",
    read: async (content) => (await import("./saved.js")).readSaved(content),
  },
  bundled: async () => bundledList((await import("./snapshot.json", { with: { type: "json" } })).default.providers.gcp),
  knownDetails: async () => detailsFinder((await import("./facts.json", { with: { type: "json" } })).default),
});
