import type { Facts, UpstreamType } from "../../src/matrix/types.js";

/** `azure:microsoft.sql:servers/firewall-rules` gives `microsoft.sql/servers/firewallrules`. */
export function algorithmicKey(discoType: string): string {
  const [, namespace, path] = /^azure:([^:/]+):(.+)$/i.exec(discoType) ?? [];
  return namespace && path ? `${namespace}/${path.replaceAll(":", "/").replaceAll("-", "")}`.toLowerCase() : "";
}

export function serviceOf(key: string): string {
  return /^([\w-]+\.[\w.-]+)\/./.exec(key)?.[1]?.toLowerCase() ?? "";
}

export function factsOfKey(key: string): Facts {
  return { top_level: key.indexOf("/") === key.lastIndexOf("/") };
}

/** A bare date. Anything after it, such as `-preview` or `-beta`, marks a version that may still change. */
export function isStable(apiVersion: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(apiVersion);
}

export function upstreamType(key: string): UpstreamType {
  return { key, service: serviceOf(key) };
}

export function typeWithFacts(key: string, facts: Facts): UpstreamType {
  return { ...upstreamType(key), facts: { ...facts, ...factsOfKey(key) } };
}

export function referenceUrl(key: string): string | undefined {
  return /^\w+\.[\w.]+(\/[\w-]+)+$/.test(key)
    ? `https://learn.microsoft.com/azure/templates/${key.toLowerCase()}`
    : undefined;
}
