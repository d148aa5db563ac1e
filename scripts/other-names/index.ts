// Remakes the lists and the table of other names that `--against` bundles, and AWS's keyless.json.
// docs/against.md says how to run it.
import { get } from "../../src/index.js";
import { groupBy, sortedRecord, sortedUnique } from "../../src/text/order.js";
import { bundledListing } from "../../src/upstream/bundled.js";
import { writeJson } from "../bundled-data.js";
import { bareResource, joiner, resemblesKey } from "./join.js";
import { arnTemplates, CONFIG_CLIENT, configTypes, IAM_DATA, iamTypes, SERVICE_SPEC } from "./packages.js";
import { isOwner, TERRAFORM_PROVIDER, terraformNames, versionOf } from "./packages.js";
import { tableOf } from "./table.js";

const [modules] = process.argv.slice(2);
const aws = get("aws");
if (!modules || !aws) throw new Error("Name the node_modules folder that holds the packages.");

const keys = ((await bundledListing(aws))?.types ?? []).map(({ key }) => key);
const types = await iamTypes(modules);
const join = joiner(keys, await arnTemplates(modules));
const table = tableOf(types, join, keys);
const iam = await versionOf(modules, IAM_DATA);

await writeJson("providers/aws/other-names.json", {
  source: `${iam} and ${await versionOf(modules, SERVICE_SPEC)}`,
  keys: sortedRecord(table.keys),
  arns: sortedRecord(table.arns),
});
await writeJson("providers/aws/iam-types.json", { source: iam, names: sortedUnique(types.map(({ name }) => name)) });
await writeJson("providers/aws/config-types.json", {
  source: await versionOf(modules, CONFIG_CLIENT),
  names: await configTypes(modules),
});

const joinedKeys = new Set([...table.keys.values()].flat());
const keyless = types
  .filter(isOwner)
  .filter(
    ({ name, service, resource }) =>
      !table.keys.has(name) &&
      /^[\w-]+$/.test(resource) &&
      !join.keysOfService(service).some((key) => !joinedKeys.has(key) && resemblesKey(resource, key)),
  );
const services = [...groupBy(keyless, ({ service }) => service)].map(
  ([service, group]) => [service, sortedUnique(group.map(({ resource }) => bareResource(resource)))] as const,
);
await writeJson("providers/aws/keyless.json", {
  source: iam,
  authority: "IAM's service reference",
  services: sortedRecord(services),
});

await writeJson("providers/aws/terraform-names.json", {
  source: await versionOf(modules, TERRAFORM_PROVIDER),
  names: await terraformNames(modules),
});

const joined = types.filter(({ name }) => table.keys.get(name)?.length).length;
console.log(`Of IAM's ${types.length} types, ${joined} have keys, and ${keyless.length} are in keyless.json.`);
