import type { IgnoreRule } from "./types.js";

/** What a provider gives `--against`. Code and data sit behind the functions, so other runs pay nothing for them. */
export interface AgainstSupport {
  /** Matches the start of a file that may be one of this cloud's inventories. A false alarm costs only time. */
  inventoryPattern: RegExp;
  /** Lists of types that `--against` takes by name, such as "aws-config". */
  lists?: Record<string, () => Promise<string[]>>;
  load(): Promise<{ naming: ListNaming; inventory: InventoryRules }>;
}

/** How the cloud names its types outside its registry. */
export interface ListNaming {
  /** The service of a name that is this cloud's although its form does not say so, such as `s3:bucket`. */
  serviceOf?(name: string): string | undefined;
  /** The keys of a name, where a table knows better than spelling. Empty for a name that is only spelt like a key. */
  keysOf?(name: string): string[] | undefined;
  /** What such lists hold that is no resource of the cloud. */
  ignoreRules?: IgnoreRule[];
  /** Needed only where other tools use Terraform's prefix too, as they do `aws_`. */
  terraformNames?(): Promise<string[]>;
}

/** Gives a record's field by its name in lower case, without separators: "assettype" finds `asset_type`. */
export type Fields = (name: string) => unknown;

/** What one record of an inventory says. */
export interface Resource {
  type: string;
  /** Unique in the cloud. It serves to count a resource once, and is never shown or stored. */
  id?: string;
  /** The registry key, where the inventory gives it beside the type. */
  key?: string;
  isDeleted?: boolean;
}

/** How to read the cloud's inventories. */
export interface InventoryRules {
  /** The fields in which a page of an answer holds its records, as they are spelt. */
  recordFields: string[];
  /** Fields that tell a record of a resource from an entry in a list of types, in the spelling of `Fields`. */
  resourceFields: string[];
  /** Undefined if the record names no type of this cloud. A bare ARN or id comes as the field "id". */
  resourceOf(field: Fields): Resource | undefined;
  /** Whether a page says that the service stopped short, so that no later page can complete it. */
  isCapped?(page: Fields): boolean;
  /** Whether the last page says that there are more than the `records` that the file holds. */
  hasMore(page: Fields, records: number): boolean;
  /** The command that saves a whole inventory, for a hint. */
  command: string;
}
