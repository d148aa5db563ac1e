import type { TypeDecl } from "../src/matrix/types.js";

export interface Catalogue {
  /** From service to the names of its types, separated by white space. */
  listed: Record<string, string>;
  /** From `service:name` to why a registry leaves this real type out. */
  unlisted: Record<string, string>;
  /** From `service:name` to why no registry will ever list it. */
  synthetic: Record<string, string>;
}

/** Expands a catalogue into `cloud:service:name` types. */
export function declare(cloud: string, { listed, unlisted, synthetic }: Catalogue): TypeDecl[] {
  const typeAt = (path: string): TypeDecl => ({
    service: path.slice(0, path.indexOf(":")),
    discoType: `${cloud}:${path}`,
  });
  return [
    ...Object.entries(listed).flatMap(([service, names]) =>
      names.split(/\s+/).map((name) => typeAt(`${service}:${name}`)),
    ),
    ...Object.entries(unlisted).map(([path, why]) => ({ ...typeAt(path), unlisted: why })),
    ...Object.entries(synthetic).map(([path, reason]) => ({ ...typeAt(path), synthetic: true, reason })),
  ];
}
