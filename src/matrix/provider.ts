import type { AgainstSupport } from "./against.js";
import type { SavedForms } from "./saved.js";
import type { Selection, StoredList } from "./stored-list.js";
import type { Aliases, IgnoreRule, KeyDetails, Source, TypeDecl, UpstreamType } from "./types.js";

export interface FetchOptions {
  region?: string;
  profile?: string;
  /** An empty string asks for no subscription, whatever the environment names. */
  subscription?: string;
  signal?: AbortSignal;
  /** When `signal` will abort, in milliseconds since the epoch. A wait that would pass it fails at once. */
  deadline?: number;
  /** Milliseconds to wait for a first connection before the network counts as unreachable. */
  connectTimeout?: number;
  /** The services to read from a `scoped` provider. All of them if left out. */
  services?: readonly string[];
  /** Read the cloud's own services as well as those, as the registry names them today. */
  alsoOwn?: boolean;
  /** Fetches a document that needs no credentials, with the run's retries, deadline and proxy. A run always gives it. */
  download?: (url: string | URL) => Promise<Uint8Array>;
  /** Receives a line for each request and retry. */
  log?: (line: string) => void;
  /** Told when a request has left. */
  onRequest?: () => void;
  /** Told of each part of the registry that could not be read. It may throw to end the fetch. */
  onUnread?: (unread: UnreadPart) => void;
  /** Told of each part that was read and states its revision. Later revisions sort after earlier ones. */
  onRevision?: (read: PartRevision) => void;
  /** Told which services the registry says are the cloud's own, whether or not they are read. */
  onOwnServices?: (services: string[]) => void;
  /** Told when a subscription's list stands in for the one that was asked for. */
  onSubscription?: (subscription: string) => void;
}

export interface PartRevision {
  service: string;
  part: string;
  revision: string;
}

export interface UnreadPart {
  service: string;
  part: string;
  /** The registry refused it, as Google always does for some API versions. Any other failure is an outage. */
  withheld: boolean;
  error: Error;
}

export interface RegistryRequest {
  regions?: string[];
  profile?: string;
  subscription?: string;
}

export interface Location extends Selection {
  /** The registry's name. */
  origin: string;
  /** Whatever else shapes the answer, such as the endpoint and the account. It is stored only as a hash. */
  identity: (string | undefined)[];
  /** The regions that the provider has not heard of. They are tried, since they may be new. */
  unknownRegions?: string[];
}

/** What a well-known tool's names mean, where spelling misses or misleads. Each map is by name. */
export interface ToolAliases {
  keys: Aliases;
  /** A setting or an attachment, and the key of what it belongs to. */
  parts: Record<string, string>;
  /** Why no key exists. */
  unlisted: Record<string, string>;
  /** The same, for names that are spelt like the key of something else. */
  lookalikes: Record<string, string>;
}

export interface Tool {
  /** For a row's reason. */
  name: string;
  /** What all its names start with. */
  prefix: string;
  aliases(): Promise<ToolAliases>;
}

/** Real types that a source is known to leave out. */
export interface Omitted {
  types: UpstreamType[];
  reason: string;
}

export interface Keyless {
  /** Who says that they are real, for a suggestion's reason: "IAM's service reference". */
  authority: string;
  /** From service to its resources, as that authority names them. */
  services: Record<string, string[]>;
}

export interface Naming {
  /** Matches the names that belong to this cloud by their form alone. */
  form: RegExp;
  /** Matches, globally, the parts of a name or a key that only say which cloud it is. */
  cloudMarks: RegExp;
  /** Matches what follows the service in the API groups of this cloud's Kubernetes operators. */
  apiGroups?: RegExp;
  /** Other words that stand for this cloud in a heading or a column's title. */
  titleWords?: string[];
  /** The maker's name, which a type's name may carry and its key need not. */
  brand?: string;
}

export interface Provider {
  name: string;
  fetch(options: FetchOptions): Promise<UpstreamType[]>;
  emits(): TypeDecl[];
  aliases(): Aliases;
  /** The key of a declared type, or an empty string for a name that is not in this provider's style. */
  algorithmicKey(discoType: string): string;

  /** A source that needs no account. Without it, `fetch` serves as both. */
  fetchPublic?(options: FetchOptions): Promise<UpstreamType[]>;
  bundled?(): Promise<StoredList>;
  /** What is known of a key without reading a source. It stands in for whatever the source does not say. */
  knownDetails?(): Promise<(key: string) => KeyDetails | undefined>;
  /** Whether credentials are named by the request, configured on this machine, or neither. Uses no network. */
  credentials?(request: RegistryRequest): Promise<"named" | "configured" | "none">;
  /** What a fetch would read. Only a provider that can say so is cached. */
  locate?(source: "live" | "public", request: RegistryRequest): Promise<Location>;
  /** Reads the saved output of the cloud's own command line tool. Undefined if the JSON is something else. */
  readSaved?(json: unknown): Promise<UpstreamType[] | undefined>;
  /** Takes the place of `readSaved`, for every form of file. */
  saved?: SavedForms;
  omitted?(source: Source, listed: readonly UpstreamType[]): Promise<Omitted | undefined>;
  /** Too many services to read them all: only those that declared types reach are read. Needs `serviceOf`. */
  scoped?: boolean;
  /** The set of `--scope cloud`, for a `scoped` provider whose registry also lists other products. */
  ownServices?(): Promise<string[]>;

  /** The lower-case service of a key, or an empty string for text that is not in the form of a key. */
  serviceOf?(key: string): string;
  /** By key, what else the cloud calls it. It adds to the `otherNames` that a source gives. */
  otherNames?(): Record<string, string[]>;
  /** The keys of services that have ended. A name that has one is upstream-missing, with that as its reason. */
  retired?(): string[];
  ignoreRules?(): IgnoreRule[];
  naming?: Naming;
  /** A tool whose names for this cloud are known. */
  tool?: Tool;
  /** For a type that only the cloud's templates know: the key that it is deployed as, or why it has none. */
  templateType?(name: string): { key: string } | { reason: string } | undefined;
  /** From a short or product name to the words that the registry uses for it. */
  vocabulary?(): Record<string, string[]>;
  /** Real resources that the registry has no key for. They compete with the keys in `suggest`. */
  keyless?(): Promise<Keyless>;
  /** Matches the names of the environment variables whose values are masked in every message. */
  secretVariables?: RegExp;
  /** The cloud's inventories, and its lists of types other than the registry. */
  against?: AgainstSupport;
  referenceUrl?(key: string): string | undefined;
}
