import { z } from "zod";
import { method } from "../declared/provider-schema.js";
import { DiscoError } from "../errors.js";
import { Bucket } from "../matrix/types.js";

// A JavaScript caller has no types to check its arguments. These schemas accept all that the code does, unknown fields too.

const text = z.string("expected a string").optional();
const flag = z.boolean("expected true or false").optional();
const list = z.union([z.string(), z.array(z.string())], "expected a string, or an array of strings").optional();

export const coverageOptions = z.object({
  ...{ provider: list, providers: list, services: list, region: list, regions: list, types: list, only: list },
  ...{ source: text, scope: text, upstream: text, profile: text, subscription: text },
  ...{ config: text, column: text, section: text, pattern: text, against: list },
  ...{ allServices: flag, offline: flag, refresh: flag, gate: flag },
  timeout: z.union([z.number(), z.string()], 'expected milliseconds, or a duration such as "90s"').optional(),
  signal: z.object({ aborted: z.boolean(), throwIfAborted: method }, "expected an AbortSignal").optional(),
  onNotice: method.optional(),
});

export const buildArguments = z.object({
  providerName: z.string(),
  emits: z.array(z.object({ discoType: z.string(), service: text })),
  aliases: z.custom((value) => typeof value === "object" && !Array.isArray(value), "expected an object").optional(),
  algorithmic: method.nullish(),
  upstream: z.array(z.object({ key: z.string(), service: z.string() })),
});

const matrix = z.object({ rows: z.array(z.object({ bucket: z.enum(Bucket) })) });

export const summarizeArguments = z.object({ matrix });

export const renderArguments = z.object({
  matrices: z.array(matrix.extend({ provider: z.string() })),
  view: z.object({ filter: z.array(z.enum(Bucket)).nullish(), summary: flag.nullable() }).optional(),
});

/** Throws an error that names the function and the field. */
export function check(caller: string, schema: z.ZodType, value: unknown): void {
  const issue = schema.safeParse(value).error?.issues[0];
  if (!issue) return;
  const parts = [`${caller}()`, z.core.toDotPath(issue.path), issue.message.replace("Invalid input: ", "")];
  throw new DiscoError(
    parts.filter(Boolean).join(": "),
    "docs/library.md in disco-coverage gives each function's arguments.",
  );
}
