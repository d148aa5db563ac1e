import type { ProviderMatch } from "../run/match/one.js";
import { describeSource } from "../upstream/listing.js";
import { say } from "./output.js";

export function saySources(matches: readonly ProviderMatch[]): void {
  for (const { declared, listing } of matches) say(`${declared.provider.name}: source: ${describeSource(listing)}`);
}
