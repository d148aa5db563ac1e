import type { UpstreamType } from "../../src/matrix/types.js";
import type { Naming } from "../../src/matrix/provider.js";

export const naming: Naming = {
  // The last choice is a partner's namespace, such as Oracle.Database/autonomousDatabases.
  form: /^(?:(?:[Aa]zure(?:rm|RM|-native)?|AZURE(?:RM)?)[_.:/-]|[Aa]zure(?:rm|RM)?[A-Z]|(?:[Mm]icrosoft|MICROSOFT)\.|[A-Z]\w*\.[A-Z]\w*\/[A-Za-z])/,
  cloudMarks:
    /^(?:(?:[Aa]zure(?:rm|RM|-native)?|AZURE(?:RM)?)(?:[_.:/-]+|(?=[A-Z][a-z])))?(?:(?:[Mm]icrosoft|MICROSOFT)[_.-])?/g,
};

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
