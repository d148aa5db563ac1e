import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { resolve as resolveImport } from "import-meta-resolve";
import { z } from "zod";
import { DiscoError, firstLineOf } from "../errors.js";
import { mapOf } from "../files/document.js";
import type { Provider } from "../matrix/provider.js";
import { get, register } from "../matrix/registry.js";
import { providerSchema } from "./provider-schema.js";

const pluginSchema = z.object(
  { ...providerSchema.shape, name: z.string().regex(/^[a-z][\w-]*$/i, "expected one word, such as kubernetes") },
  "its default export is not a Provider",
);

const answersSchema = z.object({
  "emits()": z.array(
    z.object({
      service: z.string(),
      discoType: z.string().min(1),
      synthetic: z.boolean().optional(),
      unlisted: z.string().optional(),
      reason: z.string().optional(),
    }),
  ),
  "aliases()": mapOf(z.union([z.string(), z.array(z.string())])),
  "ignoreRules()": z.array(z.object({ pattern: z.string().min(1), reason: z.string().min(1) })).optional(),
});

function check(schema: z.ZodType, value: unknown): void {
  const issue = schema.safeParse(value).error?.issues[0];
  if (issue) throw new Error([issue.path.join("."), issue.message].filter(Boolean).join(": "));
}

function urlOf(module: string, configPath: string): string {
  const beside = resolve(dirname(configPath), module);
  const isFile = /\.[cm]?js$/.test(module) && existsSync(beside);
  return isFile ? pathToFileURL(beside).href : resolveImport(module, pathToFileURL(resolve(configPath)).href);
}

/** Imports a module that a config names, checks its default export, and registers it. */
export async function loadPlugin(module: string, configPath: string): Promise<void> {
  try {
    const { default: exported } = (await import(urlOf(module, configPath))) as { default?: unknown };
    check(pluginSchema, exported);
    const provider = exported as Provider;
    check(answersSchema, {
      "emits()": provider.emits(),
      "aliases()": provider.aliases(),
      "ignoreRules()": provider.ignoreRules?.(),
    });
    // A program may run the same config twice.
    if (get(provider.name) !== provider) register(provider);
  } catch (error) {
    throw new DiscoError(
      `${configPath}: plugin ${module}: ${firstLineOf(error)}`,
      "A plugin is a module whose default export has a name of its own, and fetch, emits, aliases and algorithmicKey.",
    );
  }
}
