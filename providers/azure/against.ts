import { textIn } from "../../src/inventory/fields.js";
import type { Fields, InventoryRules, ListNaming, Resource } from "../../src/matrix/against.js";
import { foldKey } from "../../src/matrix/keys.js";

const TYPE = /^[a-z][\w-]*(?:\.[\w-]+)+(?:\/[\w.-]+)+$/i;
/** An id, alone or in a link to the portal. */
const ID = /^(?:https:\/\/[^#]+#.*?resource)?(\/(?:subscriptions|providers)\/.+)$/i;
const RESOURCE_GROUPS = "Microsoft.Resources/resourceGroups";

export const naming: ListNaming = {
  // Resource Graph's name for a resource group.
  keysOf: (name) =>
    foldKey(name) === "microsoft.resources/subscriptions/resourcegroups" ? [RESOURCE_GROUPS] : undefined,
};

/** `…/providers/Microsoft.Sql/servers/a/databases/b` gives `Microsoft.Sql/servers/databases`. */
function typeOfId(id: string): string | undefined {
  const segments = id.split("/").filter(Boolean);
  let type: string[] = [];
  for (let index = 0; index + 1 < segments.length; index += 2) {
    const [kind = "", name = ""] = segments.slice(index, index + 2);
    if (foldKey(kind) === "providers") type = [name];
    else if (foldKey(kind) === "resourcegroups" && index === 2) type = [RESOURCE_GROUPS];
    else if (type.length > 0) type.push(kind);
  }
  return TYPE.test(type.join("/")) ? type.join("/") : undefined;
}

function resourceOf(field: Fields): Resource | undefined {
  const id = ID.exec(textIn(field, ["id", "resourceid", "resourcelink"], ID) ?? "")?.[1];
  // The portal's TYPE column holds a label, such as "Virtual machine".
  const type = textIn(field, ["type", "resourcetype"], TYPE) ?? (id && typeOfId(id));
  return type ? { type, id: id?.toLowerCase() } : undefined;
}

export const inventory: InventoryRules = {
  recordFields: ["data", "value"],
  resourceFields: ["resourcegroup", "resourcegroupname", "subscription", "subscriptionid"],
  resourceOf,
  isCapped: (page) => String(page("resulttruncated")) === "true",
  hasMore: (page, records) =>
    (page("skiptoken") ?? page("nextlink")) !== undefined || Number(page("totalrecords")) > records,
  command: 'az graph query --first 1000 -q "Resources | summarize count() by type" --output json > inventory.json',
};
