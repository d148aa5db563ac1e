import { z } from "zod";
import { names } from "../matrix/registry.js";
import type { FormatName } from "./formats.js";

const jsonReport = z
  .array(z.object({ provider: z.string(), summary: z.object({ upstream_missing: z.number(), percent: z.number() }) }))
  .min(1);

function isJsonReport(text: string): boolean {
  try {
    return jsonReport.safeParse(JSON.parse(text)).success;
  } catch {
    return false;
  }
}

/** Other tools make badges too, such as "test coverage: 90%". */
function isBadge(text: string): boolean {
  const subject = /^<svg [^>]*aria-label="(\S+) coverage[: ]/.exec(text)?.[1];
  return subject !== undefined && ["cloud", ...names()].includes(subject);
}

/** A markdown report has markers instead, and never replaces a whole file. */
export type WholeFileFormat = Exclude<FormatName, "markdown">;

const TESTS: Record<WholeFileFormat, (text: string) => boolean> = {
  table: (text) => /^PROVIDER +(SERVICE +DISCO TYPE +BUCKET|COVERED +UNCOVERED) /m.test(text.slice(0, 1000)),
  json: isJsonReport,
  csv: (text) => /^provider,(service,disco_type,upstream_key,bucket,ignored|covered,uncovered,synthetic),/.test(text),
  html: (text) => /<title>\s*Cloud coverage/.test(text) && text.includes('<script id="data" type="application/json">'),
  badge: isBadge,
};

/** Whether this or an earlier release of disco wrote the text in that format. */
export function isReportIn(format: WholeFileFormat, text: string): boolean {
  return TESTS[format](text.trimStart());
}
