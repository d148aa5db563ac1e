import { createHttpHeaders } from "@azure/core-rest-pipeline";
import type { HttpClient, PipelineOptions } from "@azure/core-rest-pipeline";
import { flatHeaders } from "../../src/net/kit.js";
import type { Send } from "../../src/net/kit.js";

/** Lets an Azure SDK send through our transport, with its own retries, redirects and proxy handling off. */
export function pipelineOptions(send: Send): PipelineOptions & { httpClient: HttpClient } {
  return {
    retryOptions: { maxRetries: 0 },
    redirectOptions: { maxRetries: 0 },
    // Never contacted. Without it the SDK parses HTTPS_PROXY itself, and throws on a bare host:port.
    proxyOptions: { host: "http://localhost", port: 0 },
    httpClient: {
      async sendRequest(request) {
        const response = await send({
          url: new URL(request.url),
          method: request.method,
          headers: { ...request.headers.toJSON(), "accept-encoding": "gzip" },
          body: typeof request.body === "string" ? request.body : undefined,
          timeout: request.timeout,
        });
        const headers = createHttpHeaders(flatHeaders(response));
        return { request, status: response.status, headers, bodyAsText: response.body.toString() };
      },
    },
  };
}
