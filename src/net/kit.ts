// What the built-in providers import from the network layer.
export { checked, errorCodeOf, jsonOf, statusFailure, requireSuccess, textOf } from "./response.js";
export { downloader } from "./download.js";
export { emptyRegistry, isFailure, unexpectedAnswer, UpstreamError } from "./errors.js";
export { allPages } from "./paging.js";
export { signIn } from "./sign-in.js";
export { flatHeaders, tooLarge, transport } from "./transport.js";
export type { HttpResponse, Send } from "./transport.js";
export { inWorker } from "./worker.js";
