import type { Option } from "commander";
import { DiscoError } from "../errors.js";
import { choicesOption } from "./options.js";

export function failOnOption(kinds: readonly string[], byDefault: string): Option {
  const description = `exit 1 on these; ${byDefault} by default`;
  return choicesOption("--fail-on <kinds>", description, "kind of change", [...kinds, "none"]);
}

export function kindsToFailOn<Kind extends string>(given: readonly (Kind | "none")[]): Kind[] {
  if (given.includes("none") && given.length > 1) {
    throw new DiscoError(`--fail-on ${given.join(",")} contradicts itself`, "Give none alone, or leave it out.");
  }
  return given.filter((kind): kind is Kind => kind !== "none");
}
