import { z } from "zod";
import type { Facts } from "../../src/matrix/types.js";
import { READ_METHODS } from "./keys.js";

export interface Collection {
  methods?: Record<string, unknown>;
  resources?: Record<string, Collection>;
}

/** A collection's ancestors, from the document's root down. */
export type Lineage = readonly (readonly [name: string, collection: Collection])[];

const methodSchema = z.object({ path: z.string().optional(), flatPath: z.string().optional() });

const CONTAINER_OR_LOCATION = /^(projects?|folders|organizations|billingAccounts|locations|regions|zones|global)$/;

// `v2/{v2Id}/{v2Id1}` and `v1/{+parent}` stand for a parent of any kind.
const VERSION_AND_ANY_PARENT = /(^|\/)v\d[^/]*(\/\{[^/]+\})*\//;
// `{+parent}` is a whole path, and says nothing of the segment before it.
const ONE_ID = /^\{(?!\+(parent|name)\})/;

/** Some ancestors only group others, as `admin` does in `admin.projects.locations.topics`. */
function parentsInTree(ancestors: Lineage): string[] {
  return ancestors.filter(([name, { methods }]) => methods ?? name.endsWith("s")).map(([name]) => name);
}

/** The older APIs list all their collections side by side, and only `instances/{instance}/users` shows a parent. */
function parentsInUrl({ methods = {} }: Collection): string[] {
  const method = READ_METHODS.findLast((name) => name in methods) ?? "";
  const { path = "", flatPath = path } = methodSchema.safeParse(methods[method]).data ?? {};
  const segments = flatPath.replace(VERSION_AND_ANY_PARENT, "/").split("/");
  // The ids at the end name the resource itself, not a parent.
  while (segments.at(-1)?.startsWith("{")) segments.pop();
  return segments.filter((_, index) => ONE_ID.test(segments[index + 1] ?? ""));
}

export function collectionFacts(ancestors: Lineage, collection: Collection): Facts {
  const has = (...methods: string[]): boolean => methods.some((method) => method in (collection.methods ?? {}));
  const parents = [...parentsInTree(ancestors), ...parentsInUrl(collection)];
  return {
    listable: has("list", "aggregatedList"),
    creatable: has("create", "insert"),
    deletable: has("delete"),
    top_level: parents.every((parent) => CONTAINER_OR_LOCATION.test(parent)),
  };
}

export function isStable(version: string): boolean {
  return !/alpha|beta|preview/i.test(version);
}
