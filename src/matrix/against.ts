import type { IgnoreRule } from "./types.js";

/** What a provider gives `--against`. Only `load` reads code or data, so other runs pay nothing for it. */
export interface AgainstSupport {
  /** Matches the start of a file that may be one of this cloud's inventories. A false alarm costs only time. */
  inventoryPattern: RegExp;
  /** Lists of types that `--against` takes by name, such as "aws-config". */
  lists?: Record<string, () => Promise<string[]>>;
  load(): Promise<OtherNames & InventoryRules>;
}

/** How the cloud names its types outside its registry. */
export interface OtherNames {
  /** Whether a name is this cloud's although its form does not say so, such as `s3:bucket` or `k8s.io/Pod`. */
  recognizes?(name: string): boolean;
  /** The keys of a name that spelling misses. Empty for one that is only spelt like a key. */
  keysOf?(name: string): string[] | undefined;
  /** The service of a name that is not in the form of a key. */
  serviceOf?(name: string): string | undefined;
  /** What such lists hold that is no resource of the cloud. */
  ignoreRules?: IgnoreRule[];
  /** The names that are known to be Terraform's. Other tools' names start with `aws_` too. */
  terraformNames(): Promise<string[]>;
}

/** Gives a record's field by its name in lower case, without separators: "assettype" finds `asset_type`. */
export type Fields = (name: string) => unknown;

/** One record of an inventory. */
export interface Resource {
  type: string;
  /** How many resources the record stands for: more than 1 in a summary, and 0 if the resource was deleted. */
  count: number;
  /** Unique in the cloud. It serves to count a resource once, and is never shown or stored. */
  id?: string;
  /** The registry key, where the inventory gives it beside the type. */
  key?: string;
}

/** How to read the cloud's inventories. */
export interface InventoryRules {
  /** The fields in which a page of an answer holds its records. */
  recordFields: string[];
  /** Undefined if the record is no resource of this cloud. A bare ARN or id comes as the field "id". */
  resourceOf(field: Fields): Resource | undefined;
  /** Whether an answer's last page says that there are more than the `records` that the file holds. */
  isIncomplete(page: Fields, records: number): boolean;
  /** The command that saves a whole inventory, for a hint. */
  command: string;
}
