import aliases from "../../aliases/aws.json" with { type: "json" };
import { register } from "../../src/matrix/registry.js";
import { detailsFinder, bundledList } from "../../src/upstream/bundled.js";
import { declare } from "../catalogue.js";
import { catalogue } from "./catalogue.js";
import { algorithmicKey, factsOfKey, referenceUrl, serviceOf } from "./keys.js";
import { naming } from "./naming.js";
import { retired } from "./retired.js";
import { templateType } from "./templates.js";
import { vocabulary } from "./vocabulary.js";

register({
  name: "aws",
  emits: () => declare("aws", catalogue),
  aliases: () => ({ ...aliases }),
  algorithmicKey,
  serviceOf,
  naming,
  tool: {
    name: "Terraform",
    prefix: "aws_",
    aliases: async () => (await import("../../aliases/terraform/aws.json", { with: { type: "json" } })).default,
  },
  templateType,
  vocabulary,
  retired,
  referenceUrl,
  secretVariables: /^AWS_.*(SECRET|PASSWORD|KEY|KEY_ID|TOKEN|HEADER)$/,
  keyless: async () => (await import("./keyless.json", { with: { type: "json" } })).default,
  against: {
    inventoryPattern: /arn:aws|resource ?(counts|identifiers?|id)\b|aws ?account|"COUNT\(/i,
    lists: {
      "aws-config": async () => (await import("./config-types.json", { with: { type: "json" } })).default.names,
      "aws-iam": async () => (await import("./iam-types.json", { with: { type: "json" } })).default.names,
    },
    load: () => import("./against.js"),
  },
  fetch: async (options) => (await import("./live.js")).fetchLive(options),
  fetchPublic: async (options) => (await import("./public.js")).fetchPublic(options),
  bundled: async () => bundledList((await import("./snapshot.json", { with: { type: "json" } })).default.providers.aws),
  knownDetails: async () =>
    detailsFinder((await import("./facts.json", { with: { type: "json" } })).default, factsOfKey),
  credentials: async (request) => (await import("./settings.js")).credentials(request),
  locate: async (source, request) => (await import("./settings.js")).locate(source, request),
  readSaved: async (json) => (await (await import("./saved.js")).readSaved({ documents: [json] }))?.types,
  saved: {
    described: "`aws cloudformation list-types`, its schema zip or its resource specification",
    read: async (content) => (await import("./saved.js")).readSaved(content),
  },
});
