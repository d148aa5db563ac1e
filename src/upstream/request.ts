import type { Provider, RegistryRequest } from "../matrix/provider.js";
import type { Scope, ScopedListing } from "./scope.js";

export const SOURCE_CHOICES = ["auto", "live", "public", "bundled"] as const;
export type SourceChoice = (typeof SOURCE_CHOICES)[number];

export const SCOPE_CHOICES = ["reached", "cloud", "all"] as const;
export type ScopeChoice = (typeof SCOPE_CHOICES)[number];

/** What to read for one provider, and how. */
export interface ListRequest extends RegistryRequest {
  source: SourceChoice;
  /** Only for a scoped provider. */
  scope?: Scope;
  /** A run whose result is a verdict or gets stored. It never falls back, and never reads the cache. */
  gate: boolean;
  refresh: boolean;
  /** Milliseconds. */
  timeout: number;
  signal?: AbortSignal;
  memory?: ListMemory;
  notify: (message: string) => void;
  log?: (line: string) => void;
  onRequest?: () => void;
}

/** Calls `read`, unless it remembers a list that answers the request. */
export type ListMemory = (
  provider: Provider,
  request: ListRequest,
  read: (provider: Provider, request: ListRequest) => Promise<ScopedListing>,
) => Promise<ScopedListing>;
