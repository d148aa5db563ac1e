import { z } from "zod";
import { DiscoError } from "../errors.js";
import type { Notify } from "../errors.js";
import type { TextFile } from "../files/text.js";
import { cloudOf } from "../lists/names.js";
import { groupBy } from "../text/order.js";
import { abridge } from "../text/phrases.js";
import type { Inventory } from "./tally.js";

const SAVE_AGAIN = "Save it with `terraform state pull > inventory.json`.";

const resourceSchema = z.object({ mode: z.string(), type: z.string(), instances: z.array(z.unknown()).optional() });

const moduleSchema = z.object({
  resources: z.array(resourceSchema).default([]),
  get child_modules() {
    return z.array(moduleSchema).optional();
  },
});

const valuesSchema = z.object({ root_module: moduleSchema.optional() }).optional();

const stateSchema = z.object({
  terraform_version: z.string(),
  resources: z.array(resourceSchema).default([]),
  values: valuesSchema,
  planned_values: valuesSchema,
  /** Before version 4, a resource's address was its key, and told its mode. */
  modules: z.array(z.object({ resources: z.record(z.string(), z.object({ type: z.string() })) })).default([]),
});

type Resource = z.output<typeof resourceSchema>;

function resourcesIn(module: z.output<typeof moduleSchema> | undefined): Resource[] {
  return module ? [...module.resources, ...(module.child_modules ?? []).flatMap(resourcesIn)] : [];
}

/** The managed resources of a state file, or of `terraform show -json` of a state or a plan. Undefined for other text. */
export function terraformInventory({ name, text }: TextFile, notify: Notify): Inventory | undefined {
  if (!/^\s*\{/.test(text) || !text.includes('"terraform_version"')) return undefined;
  const state = stateSchema.safeParse(parseState(name, text)).data;
  if (!state) return undefined;
  const old = state.modules
    .flatMap(({ resources }) => Object.entries(resources))
    .map(([address, { type }]): Resource => ({ type, mode: address.startsWith("data.") ? "data" : "managed" }));
  const shown = resourcesIn((state.planned_values ?? state.values)?.root_module);
  const managed = [...state.resources, ...shown, ...old].filter(({ mode }) => mode === "managed");

  const inventory: Inventory = [];
  const others: string[] = [];
  for (const [type, resources] of groupBy(managed, (resource) => resource.type)) {
    const provider = cloudOf(type);
    const count = resources.reduce((sum, { instances }) => sum + (instances?.length ?? 1), 0);
    if (provider === undefined) others.push(type);
    else if (count > 0) inventory.push({ provider, type, keys: new Set(), ids: new Set(), withoutId: count });
  }
  if (others.length > 0) notify(`${name}: left out the types of no known cloud: ${abridge(others.sort(), 5)}`);
  if (inventory.length === 0)
    throw new DiscoError(`${name}: this Terraform state holds no cloud resources`, SAVE_AGAIN);
  return inventory;
}

function parseState(name: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // A state holds secrets, and the parser's message would quote it.
    throw new DiscoError(`${name}: this Terraform state is damaged or was cut short`, SAVE_AGAIN);
  }
}
