// All that a provider's fetch takes from the network layer.
export { checked, errorCodeOf, jsonOf, statusFailure, successOf, textOf } from "./answer.js";
export { downloader } from "./download.js";
export { emptyRegistry, isFailure, unexpectedAnswer, UpstreamError } from "./errors.js";
export { allPages } from "./paging.js";
export { signIn } from "./sign-in.js";
export { flatHeaders, tooLarge, transport } from "./transport.js";
export type { Answer, Send } from "./transport.js";
export { inWorker } from "./worker.js";
