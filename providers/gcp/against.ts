import { textIn } from "../../src/inventory/fields.js";
import type { Fields, InventoryRules, ListNaming, Resource } from "../../src/matrix/against.js";

const TYPE = /^[a-z][\w-]*(?:\.[\w-]+)+\/[A-Za-z]\w*$/;
const FULL_NAME = /^\/\/[\w.-]+\/./;

export const naming: ListNaming = {
  serviceOf: (name) => (/^(?:[\w.]+\.)?k8s\.io\/\w+$/.test(name) ? "k8s" : undefined),
  ignoreRules: ["k8s.io/*", "*.k8s.io/*"].map((pattern) => ({
    pattern,
    reason: "a Kubernetes object inside a cluster",
  })),
};

function resourceOf(field: Fields): Resource | undefined {
  const type = textIn(field, ["assettype"], TYPE);
  if (!type) return undefined;
  const isDeleted = field("deleted") === true || textIn(field, ["state"], /^DELETE(D|_REQUESTED)$/) !== undefined;
  return { type, id: textIn(field, ["name"], FULL_NAME), isDeleted };
}

export const inventory: InventoryRules = {
  recordFields: ["assets", "results"],
  resourceFields: ["ancestors", "project", "updatetime"],
  resourceOf,
  hasMore: (page) => page("nextpagetoken") !== undefined,
  command: "gcloud asset search-all-resources --format=json > inventory.json",
};
