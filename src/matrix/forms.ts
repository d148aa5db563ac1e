import type { Provider } from "./provider.js";

type ServiceAndKind = [service: string, kind: string];

/** `buckets.s3.<group>`, or as its file is named, `s3.<group>_buckets`. */
export function customResource(name: string, provider: Provider): ServiceAndKind | undefined {
  const group = provider.naming?.apiGroups?.exec(name);
  if (!group) return undefined;
  const before = name.slice(0, group.index).split(".");
  const after = /^(?:_|\/(?!v\d\w*$)(?:v\d\w*\/)?)(\w+)(?:\.ya?ml)?$/.exec(name.slice(group.index + group[0].length));
  const [kind, service] = after ? [after[1], before.at(-1)] : before;
  return service && kind ? [service, kind] : undefined;
}

/** Pulumi's `cloud:s3/bucket:Bucket`, where what follows the slash only repeats the kind or gives a version. */
function pulumiToken(name: string): ServiceAndKind | undefined {
  const [, service, kind] = /^[\w-]+:([\w-]+)\/[\w./-]+:([A-Z]\w*)$/.exec(name) ?? [];
  return service && kind ? [service, kind] : undefined;
}

export function withoutVersion(name: string): string {
  return name.replace(/@(?:v?\d[\w.-]*|latest)$/, "");
}

/** The plain ways to read a name, likeliest first. Where service and kind stand apart, a kind may repeat its service. */
export function plainFormsOf(name: string, provider: Provider): [string, ...string[]] {
  const unversioned = withoutVersion(name);
  const parts = customResource(unversioned, provider) ?? pulumiToken(unversioned);
  if (!parts) return [provider.naming ? unversioned.replace(provider.naming.cloudMarks, "") : unversioned];
  const [service, kind] = parts;
  const repeats = kind.toLowerCase().startsWith(service.toLowerCase());
  return [`${service}/${kind}`, `${service}/${repeats ? kind.slice(service.length) : service + kind}`];
}
