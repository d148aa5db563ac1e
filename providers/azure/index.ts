import aliases from "../../aliases/azure.json" with { type: "json" };
import type { Provider } from "../../src/matrix/provider.js";
import { register } from "../../src/matrix/registry.js";
import { bundledListing, detailsFinder, bundledList } from "../../src/upstream/bundled.js";
import { declare } from "../catalogue.js";
import { catalogue } from "./catalogue.js";
import { directoryObjects } from "./directory.js";
import { ignoreRules } from "./ignore.js";
import { algorithmicKey, factsOfKey, referenceUrl, serviceOf } from "./keys.js";
import { naming } from "./naming.js";
import { isArmList, omittedByArm } from "./omitted.js";
import { vocabulary } from "./vocabulary.js";

const azure: Provider = {
  name: "azure",
  emits: () => declare("azure", catalogue),
  aliases: () => ({ ...aliases }),
  algorithmicKey,
  serviceOf,
  ignoreRules,
  naming,
  tool: {
    name: "Terraform",
    prefix: "azurerm_",
    aliases: async () => (await import("../../aliases/terraform/azurerm.json", { with: { type: "json" } })).default,
  },
  vocabulary,
  keyless: () => Promise.resolve(directoryObjects),
  referenceUrl,
  secretVariables: /^(AZURE|IDENTITY|MSI)_.*(SECRET|PASSWORD|KEY|KEY_ID|TOKEN|HEADER)$/,
  against: {
    inventoryPattern: /(^|["'\s,]|resource)\/subscriptions\/|\bcount_\b|total_?records|\bresource ?group\b/i,
    load: () => import("./against.js"),
  },
  fetch: async (options) => (await import("./live.js")).fetchLive(options),
  fetchPublic: async (options) => (await import("./public.js")).fetchPublic(options),
  bundled: async () =>
    bundledList((await import("./snapshot.json", { with: { type: "json" } })).default.providers.azure),
  knownDetails: async () =>
    detailsFinder((await import("./facts.json", { with: { type: "json" } })).default, factsOfKey),
  credentials: async (request) => (await import("./settings.js")).credentials(request),
  locate: async (source, request) => (await import("./settings.js")).locate(source, request),
  readSaved: async (json) => (await import("./saved.js")).readSaved({ documents: [json] })?.types,
  saved: {
    described: "`az provider list` or the Bicep index",
    read: async (content) => (await import("./saved.js")).readSaved(content),
  },
  omitted: async (source, listed) =>
    isArmList(source, listed) ? omittedByArm(listed, (await bundledListing(azure))?.types ?? []) : undefined,
};

register(azure);
