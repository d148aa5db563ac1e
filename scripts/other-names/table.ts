import { groupBy, sortedUnique } from "../../src/text/order.js";
import { singular } from "../../src/text/words.js";
import { CONFIG_KEYS, KEYS, MORE_SHAPES } from "./exceptions.js";
import { expand, keysForShape } from "./join.js";
import type { Joiner } from "./join.js";
import type { IamType } from "./packages.js";
import { pathName, serviceIn } from "./shapes.js";

export interface Table {
  /** From a name to its keys. */
  keys: Map<string, string[]>;
  /** From the shape of an ARN to the name of its type. */
  arns: Map<string, string>;
}

/** API Gateway's IAM names include the lists of things, such as `Stages` beside `Stage`. They are no resources. */
function isCollection({ service, resource }: IamType, types: readonly IamType[]): boolean {
  const one = singular(resource.toLowerCase());
  return (
    one !== resource.toLowerCase() &&
    types.some((other) => other.service === service && other.resource.toLowerCase() === one)
  );
}

/** Gives IAM's, Resource Explorer's and AWS Config's names their keys. */
export function tableOf(types: readonly IamType[], join: Joiner, allKeys: readonly string[]): Table {
  const keys = new Map<string, string[]>();
  const resources = types.filter((type) => !isCollection(type, types));
  for (const type of types) keys.set(type.name, resources.includes(type) ? join.keysOf(type) : []);

  const entries = resources.flatMap((type) => type.shapes.map((shape) => ({ shape, type })));
  const shortestFirst = [...groupBy(entries, ({ shape }) => shape)].sort(([a], [b]) => a.length - b.length);
  const arns = new Map(Object.entries(MORE_SHAPES));
  const taken = new Set<string>();
  for (const [shape, sharing] of shortestFirst) {
    const names = sharing.map(({ type }) => type.name);
    const path = pathName(shape);
    // Shapes may have the same words, as a Lambda function's and its version's do. The shortest keeps the path's name.
    const isFree = path !== undefined && !taken.has(path) && (!keys.has(path) || names.includes(path));
    const name = isFree ? path : (names.at(-1) ?? "");
    taken.add(name);
    if (serviceIn(shape) !== "*") arns.set(shape, name);
    const shared = sortedUnique(names.flatMap((other) => keysForShape(shape, keys.get(other) ?? [])));
    if (!keys.has(name)) keys.set(name, shared);
  }
  for (const [name, patterns] of Object.entries({ ...KEYS, ...CONFIG_KEYS })) keys.set(name, expand(patterns, allKeys));

  // A name that is left out may still find a newer key by its spelling. One with an empty list never does.
  const collections = new Set(types.filter((type) => !resources.includes(type)).map(({ name }) => name));
  for (const [name, found] of keys) if (found.length === 0 && !KEYS[name] && !collections.has(name)) keys.delete(name);
  return { keys, arns };
}
