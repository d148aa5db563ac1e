import "../providers/index.js";

export { build, coverage, register, renderJSON, renderMarkdown, renderTable, summarize } from "./library/checked.js";
export type { CoverageOptions } from "./library/checked.js";
export { algorithmicUpstreamKey } from "./matrix/keys.js";
export type { FetchOptions, Provider } from "./matrix/provider.js";
export { all, get, names } from "./matrix/registry.js";
export { Bucket } from "./matrix/types.js";
export type { Facts, IgnoreRule, Matrix, Row, Source, Summary, TypeDecl, UpstreamType } from "./matrix/types.js";
export { pascalToKebab } from "./text/words.js";
