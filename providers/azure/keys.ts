import type { UpstreamType } from "../../src/matrix/types.js";

/** `azure:microsoft.sql:servers/firewall-rules` gives `microsoft.sql/servers/firewallrules`. */
export function algorithmicKey(discoType: string): string {
  const [, namespace, path] = /^azure:([^:/]+):(.+)$/i.exec(discoType) ?? [];
  return namespace && path ? `${namespace}/${path.replaceAll(":", "/").replaceAll("-", "")}`.toLowerCase() : "";
}

export function serviceOf(key: string): string {
  return /^([\w-]+\.[\w.-]+)\/./.exec(key)?.[1]?.toLowerCase() ?? "";
}

export function upstreamType(key: string): UpstreamType {
  return { key, service: serviceOf(key) };
}

export function referenceUrl(key: string): string | undefined {
  return /^\w+\.[\w.]+(\/[\w-]+)+$/.test(key)
    ? `https://learn.microsoft.com/azure/templates/${key.toLowerCase()}`
    : undefined;
}
