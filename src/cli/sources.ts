import type { Survey } from "../run/survey.js";
import { describeSource } from "../upstream/listing.js";
import { say } from "./output.js";

export function saySources(surveys: readonly Survey[]): void {
  for (const { plan, listing } of surveys) say(`${plan.provider.name}: source: ${describeSource(listing)}`);
}
