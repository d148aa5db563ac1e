import { extname } from "node:path";
import type { Matrix } from "../matrix/types.js";
import type { View } from "./view.js";

type Renderer = (matrices: readonly Matrix[], view: View) => string;

interface Format {
  /** A run loads only the format that it prints. */
  load: () => Promise<Renderer>;
  /** The report names its source. If it does not, stderr does. */
  namesSource: boolean;
  /** The report shows keys' facts. If it does not, the run need not load them. */
  showsFacts: boolean;
}

export const FORMATS = {
  table: { load: async () => (await import("./table.js")).renderTable, namesSource: false, showsFacts: false },
  markdown: { load: async () => (await import("./markdown.js")).renderMarkdown, namesSource: true, showsFacts: false },
  json: { load: async () => (await import("./json.js")).renderJSON, namesSource: true, showsFacts: true },
  csv: { load: async () => (await import("./csv.js")).renderCsv, namesSource: false, showsFacts: true },
  html: { load: async () => (await import("./html/index.js")).renderHtml, namesSource: true, showsFacts: true },
  badge: { load: async () => (await import("./badge.js")).renderBadge, namesSource: false, showsFacts: false },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

const BY_EXTENSION = new Map<string, FormatName>([
  [".html", "html"],
  [".htm", "html"],
  [".json", "json"],
  [".csv", "csv"],
  [".svg", "badge"],
]);

/** The format that a file's name asks for. */
export function formatFor(path: string): FormatName {
  return BY_EXTENSION.get(extname(path).toLowerCase()) ?? "markdown";
}
