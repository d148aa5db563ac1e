import { DiscoError } from "../errors.js";
import { isRecord } from "../files/document.js";
import type { InventoryRules, Resource } from "../matrix/against.js";
import { foldKey } from "../matrix/keys.js";
import { formatCount } from "../text/phrases.js";
import { fieldsAmong, fieldsOf, isYesOrNo } from "./fields.js";

/** The resources of one type. */
export interface TypeCount {
  provider: string;
  type: string;
  /** The registry keys that the inventory gives for it. */
  keys: Set<string>;
  /** Of the resources that have one, so that a resource in two files counts once. They never leave memory. */
  ids: Set<string>;
  /** How many more there are, of which no id is given. */
  withoutId: number;
}

export type Inventory = TypeCount[];

export type Cloud = InventoryRules & { provider: string };

const COUNT_FIELDS = ["count", "resourcecount"];

/** Counts the records of one file by type. Its errors never quote the file, since every value in it may be private. */
export class Tally {
  /** Known from the first resource on. Until then, the file may be no inventory at all. */
  private cloud?: Cloud;
  private readonly types = new Map<string, TypeCount>();
  private records = 0;
  private lastPage?: Record<string, unknown>;

  constructor(
    private readonly file: string,
    private readonly clouds: readonly Cloud[],
  ) {}

  get hasStarted(): boolean {
    return this.cloud !== undefined;
  }

  holdsRecords(field: string): boolean {
    return this.clouds.some(({ recordFields }) => recordFields.includes(field));
  }

  /** The cloud that a word is an ARN or a resource id of. */
  cloudOfId(word: string): Cloud | undefined {
    return this.clouds.find((cloud) => cloud.resourceOf(fieldsOf({ id: word })));
  }

  /** The cloud whose console exports a table with this header. One such column alone could be any table's. */
  cloudOfHeader(titles: readonly string[]): Cloud | undefined {
    return this.clouds.find(({ resourceFields }) => fieldsAmong(titles, resourceFields).length > 1);
  }

  /** False if this is the first record and no resource. `isInAnswer` says that it stood in one of `recordFields`. */
  add(value: unknown, isInAnswer = false): boolean {
    const record = asRecord(value);
    let resource = this.cloud?.resourceOf(fieldsOf(record));
    if (!resource) {
      // Not only at the start: a plain list of ids may go on with another cloud's.
      this.cloud = this.clouds.find((cloud) => startsInventory(cloud, record, isInAnswer)) ?? this.cloud;
      resource = this.cloud?.resourceOf(fieldsOf(record));
    }
    if (!this.cloud) return false;

    this.records += 1;
    if (!resource) throw this.error(`record ${formatCount(this.records)} names no resource type`);
    const count = resource.id === undefined ? countIn(record, this.cloud) : 1;
    if (!Number.isSafeInteger(count) || count < 0)
      throw this.error(`the count of record ${formatCount(this.records)} is not a whole number`);
    if (count > 0 && !resource.isDeleted) this.count(this.cloud.provider, resource, count);
    return true;
  }

  /** Takes what a page says besides its records. Of pages that were saved one after another, the last one decides. */
  endPage(page: Record<string, unknown>): void {
    this.lastPage = page;
    if (this.cloud?.isCapped?.(fieldsOf(page)))
      throw this.error("this inventory is not complete: it stopped at its cap");
  }

  /** Undefined if the file was no inventory. */
  finish(): Inventory | undefined {
    const { lastPage } = this;
    // An answer of no records is still an inventory, which no other reader should make names of.
    this.cloud ??= this.clouds.find(({ recordFields }) => recordFields.some((field) => isEmptyList(lastPage?.[field])));
    if (!this.cloud) return undefined;
    if (lastPage && this.cloud.hasMore(fieldsOf(lastPage), this.records)) {
      throw new DiscoError(
        `${this.file}: this inventory is not complete: it says that it has more pages`,
        `Append the other pages to this file, or save all of it at once, as with \`${this.cloud.command}\`.`,
      );
    }
    if (this.types.size === 0) throw this.error("this inventory holds no resources");
    return [...this.types.values()];
  }

  error(cause: string, cloud = this.cloud): DiscoError {
    return new DiscoError(`${this.file}: ${cause}`, `Save all of it as JSON, as with \`${cloud?.command ?? ""}\`.`);
  }

  private count(provider: string, { type, id, key }: Resource, count: number): void {
    let counted = this.types.get(foldKey(type));
    if (!counted) {
      counted = { provider, type, keys: new Set(), ids: new Set(), withoutId: 0 };
      this.types.set(foldKey(type), counted);
    }
    // Azure spells one type in several cases. The report must not depend on which came first.
    if (type < counted.type) counted.type = type;
    if (key !== undefined) counted.keys.add(key);
    if (id === undefined) counted.withoutId += count;
    else counted.ids.add(id);
  }
}

function isEmptyList(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}

/** A string is an id, or a record as JSON text, which is how AWS Config answers a query. */
function asRecord(value: unknown): Record<string, unknown> {
  if (typeof value !== "string") return isRecord(value) ? value : {};
  if (!value.startsWith("{")) return { id: value };
  try {
    return asRecord(JSON.parse(value));
  } catch {
    return {};
  }
}

function startsInventory(cloud: Cloud, record: Record<string, unknown>, isInAnswer: boolean): boolean {
  const resource = cloud.resourceOf(fieldsOf(record));
  if (!resource) return false;
  const names = Object.keys(record);
  const describesResource = fieldsAmong(names, cloud.resourceFields).some((name) => !isYesOrNo(record[name]));
  return isInAnswer || resource.id !== undefined || describesResource || fieldsAmong(names, COUNT_FIELDS).length > 0;
}

/** A summary's record stands for many resources. A query may give the count any name: `summarize n = count() by type`. */
function countIn(record: Record<string, unknown>, { resourceFields }: Cloud): number {
  const names = Object.keys(record);
  const [countField] = fieldsAmong(names, COUNT_FIELDS);
  if (countField !== undefined) return numberIn(record[countField]);
  const [number, another] = Object.values(record).filter((value) => typeof value === "number");
  if (number === undefined || another !== undefined) return 1;
  return fieldsAmong(names, ["name", ...resourceFields]).length > 0 ? 1 : number;
}

/** A spreadsheet may have grouped the digits. */
function numberIn(value: unknown): number {
  if (typeof value !== "string") return typeof value === "number" ? value : NaN;
  return /^\d{1,3}(?:[,.\s]\d{3})+$/.test(value) ? Number(value.replace(/\D/g, "")) : Number(value || NaN);
}
