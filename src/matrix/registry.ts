import { DiscoError } from "../errors.js";
import type { Provider } from "./provider.js";
import { compareText } from "../text/order.js";

const providers = new Map<string, Provider>();

export function register(provider: Provider): void {
  if (providers.has(provider.name)) {
    throw new DiscoError(`a provider named "${provider.name}" is already registered`, "Give the new one another name.");
  }
  providers.set(provider.name, provider);
}

export function get(name: string): Provider | undefined {
  return providers.get(name);
}

/** Sorted by name. */
export function all(): Provider[] {
  return [...providers.values()].sort((a, b) => compareText(a.name, b.name));
}

export function names(): string[] {
  return all().map(({ name }) => name);
}
