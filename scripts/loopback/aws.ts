import { strToU8, zipSync } from "fflate";
import { errorReply } from "./wire.js";
import type { Reply, Seen } from "./wire.js";

/** Type names, by region. */
export type AwsRegistry = Record<string, string[]>;

export function typesPage(names: readonly string[], token?: string): Reply {
  const members = names.map((name) => `<member><TypeName>${name}</TypeName><Type>RESOURCE</Type></member>`).join("");
  const result = `<TypeSummaries>${members}</TypeSummaries>${token ? `<NextToken>${token}</NextToken>` : ""}`;
  return { body: `<ListTypesResponse><ListTypesResult>${result}</ListTypesResult></ListTypesResponse>` };
}

/** The second page is empty and still has a token, as the real service's may be. */
export function listTypes(seen: Seen, registry: AwsRegistry): Reply {
  const names = registry[seen.headers.authorization?.split("/")[2] ?? ""];
  if (!names) return errorReply(seen, 403, "InvalidClientTokenId");
  if (seen.page === 1) return typesPage([], "2");
  const size = Number(seen.form.get("MaxResults"));
  const start = Math.max(seen.page - 1, 0) * size;
  return typesPage(names.slice(start, start + size), start + size < names.length ? String(seen.page + 1) : undefined);
}

export function assumeRole(): Reply {
  const keys = "<AccessKeyId>ASSUMED</AccessKeyId><SecretAccessKey>assumed-secret</SecretAccessKey>";
  const credentials = `<Credentials>${keys}<SessionToken>assumed-token</SessionToken><Expiration>2099-01-01T00:00:00Z</Expiration></Credentials>`;
  return { body: `<AssumeRoleResponse><AssumeRoleResult>${credentials}</AssumeRoleResult></AssumeRoleResponse>` };
}

/** A zip of resource schemas. `fieldsOf` gives what each holds besides its name. */
export function zipOf(
  names: readonly string[],
  fieldsOf: (name: string, index: number) => object = () => ({}),
): Uint8Array {
  // A nested typeName comes first, to catch a reader that takes the first one it sees.
  const fileOf = (typeName: string, index: number): [string, Uint8Array] => [
    `${typeName.toLowerCase().replaceAll("::", "-")}.json`,
    strToU8(
      JSON.stringify(
        { properties: { typeName: "Nested::Decoy::Name" }, ...fieldsOf(typeName, index), typeName },
        null,
        2,
      ),
    ),
  ];
  return zipSync(Object.fromEntries(names.map(fileOf)));
}

export function schemaZip(seen: Seen, registry: AwsRegistry): Reply {
  const names = registry[seen.url.pathname.split("/")[2] ?? ""];
  return names ? { body: zipOf(names) } : errorReply(seen, 404, "NoSuchKey");
}
