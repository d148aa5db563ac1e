import { DiscoError } from "../errors.js";
import type { Provider } from "./provider.js";
import { compareText } from "../text/order.js";

let providers = new Map<string, Provider>();

export function register(provider: Provider): void {
  if (providers.has(provider.name)) {
    throw new DiscoError(`a provider named "${provider.name}" is already registered`, "Give the new one another name.");
  }
  providers = new Map([...providers.set(provider.name, provider)].sort(([a], [b]) => compareText(a, b)));
}

export function get(name: string): Provider | undefined {
  return providers.get(name);
}

/** Sorted by name. */
export function all(): Provider[] {
  return [...providers.values()];
}

export function names(): string[] {
  return all().map(({ name }) => name);
}
