import { isRecord } from "../../src/files/document.js";
import { fieldsOf, textIn } from "../../src/inventory/fields.js";
import type { Fields, InventoryRules, ListNaming, Resource } from "../../src/matrix/against.js";
import { foldKey } from "../../src/matrix/keys.js";
import { ARN, isArnService, typeOfArn } from "./arn.js";
import table from "./other-names.json" with { type: "json" };

const KEY = /^\w+::\w+::\w+$/;
/** IAM's and Resource Explorer's names, such as `apigateway:restapis/stages`, but not `gcp:compute:disk` or an ARN. */
const IAM_NAME = /^(?!(?:arn|gcp|google|azure[\w-]*):)[a-z][\w-]*:[a-zA-Z][\w/:-]*$/;
const TYPE_FIELDS = ["resourcetype", "type", "groupname"];

const keysByName = new Map<string, string[]>(Object.entries(table.keys).map(([name, keys]) => [foldKey(name), keys]));

export const naming: ListNaming = {
  serviceOf(name) {
    const service = /^([a-z][\w-]*):\w/.exec(name)?.[1];
    return service !== undefined && isArnService(service) ? service : undefined;
  },
  keysOf: (name) => keysByName.get(foldKey(name)),
  ignoreRules: ["AWS::Config::*Compliance", "AWS::SSM::*Compliance"].map((pattern) => ({
    pattern,
    reason: "a compliance record of AWS Config, not a resource",
  })),
  terraformNames: async () => (await import("./terraform-names.json", { with: { type: "json" } })).default.names,
};

function resourceOf(field: Fields): Resource | undefined {
  const id = textIn(field, ["arn", "resourcearn", "id"], ARN);
  const type = textIn(field, TYPE_FIELDS, KEY) ?? textIn(field, TYPE_FIELDS, IAM_NAME) ?? (id && typeOfArn(id));
  if (!type) return undefined;
  const status = textIn(field, ["configurationitemstatus"], /^ResourceDeleted/);
  const isDeleted = (status ?? field("resourcedeletiontime")) !== undefined;
  return { type, id, key: textIn(field, ["cfnresourcetype"], KEY), isDeleted };
}

/** Resource Explorer's search says how many resources it found, and whether that is all. */
function searchCount(page: Fields): Fields {
  const count = page("count");
  return fieldsOf(isRecord(count) ? count : {});
}

export const inventory: InventoryRules = {
  recordFields: [
    ...["Resources", "ResourceTagMappingList", "resourceCounts", "GroupedResourceCounts", "Results"],
    ...["resourceIdentifiers", "ResourceIdentifiers", "configurationItems", "baseConfigurationItems"],
  ],
  resourceFields: ["resourceid", "owningaccountid", "awsaccount", "accountid", "awsaccountid"],
  resourceOf,
  isCapped: (page) => searchCount(page)("complete") === false,
  hasMore: (page, records) =>
    (page("nexttoken") ?? page("paginationtoken")) !== undefined ||
    Number(searchCount(page)("totalresources")) > records,
  command: "aws resource-explorer-2 list-resources --output json > inventory.json",
};
