import type { IgnoreRule } from "../../src/matrix/types.js";

// ARM lists every route of its API as a type. These are the routes that are no resource at all.
const PATTERNS_BY_REASON: Record<string, string> = {
  "describes the API itself": "*/operations */locations */registeredSubscriptions */eventGridFilters",
  "reports on a running operation": `*operationResults *operationResult *operationStatus *operationStatuses
    *operationsStatus *operationsStatuses *asyncOperation *asyncOperations`,
  "an action, not a resource": `*/check* */validate* */verify* */notify* */generate* */fetch* */get*
    */deleteVirtualNetworkOrSubnets`,
  "a lookup of quotas or of what is on offer": `*/locations/usages */locations/capabilities */locations/vmSizes
    */locations/skus */locations/available* */metricDefinitions */logDefinitions`,
  "internal to ARM": "*/privateEndpointConnectionProxies */networkSecurityPerimeterAssociationProxies",

  // Last, so that it wins. No rule may hit a key of the Bicep index, and a test holds the bundled one to that.
  "the Bicep index has it as a resource": `!Microsoft.ApiManagement/service/*apis/operations
    !Microsoft.CostManagement/operationResults
    !Microsoft.CostManagement/operationStatus !Microsoft.DataBoxEdge/dataBoxEdgeDevices/operationsStatus
    !Microsoft.DataProtection/backupVaults/*operationResults !Microsoft.DataProtection/resourceGuards/get*
    !Microsoft.DocumentDB/locations !Microsoft.DomainRegistration/domains/operationResults !Microsoft.Intune/locations
    !Microsoft.Logic/workflows/runs/operations !Microsoft.Media/*videoAnalyzer*operationResults
    !Microsoft.ProfessionalService/operationResults !Microsoft.ProviderHub/providerRegistrations/operations
    !Microsoft.RecoveryServices/vaults/*operationResults !Microsoft.Security/locations
    !Microsoft.Sql/instancePools/operations !Microsoft.Sql/locations/managedDatabaseMoveOperationResults
    !Microsoft.Sql/locations/usages !Microsoft.Sql/managedInstances/operations
    !Microsoft.Synapse/workspaces/sqlPools/operationResults !Microsoft.Web/serverfarms/operationResults
    !Microsoft.DataReplication/*/privateEndpointConnectionProxies !Microsoft.DeviceUpdate/*/privateEndpointConnectionProxies
    !Microsoft.Migrate/migrateProjects/privateEndpointConnectionProxies !*/validatedSolutionRecipes !Microsoft.*.Admin/*`,
};

export function ignoreRules(): IgnoreRule[] {
  return Object.entries(PATTERNS_BY_REASON).flatMap(([reason, patterns]) =>
    patterns.split(/\s+/).map((pattern) => ({ pattern, reason })),
  );
}
