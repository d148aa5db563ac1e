import type { Location } from "../../src/matrix/provider.js";
import { endpoint } from "../../src/net/endpoint.js";

export function discoveryRoot(): URL {
  return endpoint("DISCO_GCP_DISCOVERY_URL", "https://www.googleapis.com/");
}

export function locate(): Promise<Location> {
  return Promise.resolve({ origin: "Discovery API", identity: [discoveryRoot().href] });
}
