import "../providers/index.js";

export { build } from "./matrix/build.js";
export { algorithmicUpstreamKey } from "./matrix/keys.js";
export { summarize } from "./matrix/summary.js";
export { Bucket } from "./matrix/types.js";
export type { Facts, IgnoreRule, Matrix, Row, Source, Summary, TypeDecl, UpstreamType } from "./matrix/types.js";
export type { FetchOptions, Provider } from "./matrix/provider.js";
export { all, get, names, register } from "./matrix/registry.js";
export { renderJSON } from "./render/json.js";
export { renderMarkdown } from "./render/markdown.js";
export { renderTable } from "./render/table.js";
export { coverage } from "./run/coverage.js";
export type { CoverageOptions } from "./run/coverage.js";
export { pascalToKebab } from "./text/words.js";
