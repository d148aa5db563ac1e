import type { IgnoreRule } from "../../src/matrix/types.js";

// Each is listed, since `*Operation` would also match real resources.
const OPERATIONS = `Operation BackupOperation DatabaseOperation GlobalFolderOperation GlobalOperation
  GlobalOrganizationOperation InstanceConfigOperation InstancePartitionOperation ManagedZoneOperation RegionOperation
  ZoneFolderOperation ZoneOperation ZoneOrganizationOperation`;

export function ignoreRules(): IgnoreRule[] {
  return [
    ...OPERATIONS.split(/\s+/).map((name) => ({ pattern: `*/${name}`, reason: "reports on a running operation" })),
    { pattern: "*/Location", reason: "lists where the API is served" },
    { pattern: "!mybusiness*/Location", reason: "a business's place, which its owner creates" },
  ];
}
