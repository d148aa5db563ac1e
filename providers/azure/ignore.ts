import type { IgnoreRule } from "../../src/matrix/types.js";

// ARM lists every route of its API as a type. These are not resources, or do not live in Azure.
const PATTERNS_BY_REASON: Record<string, string> = {
  "describes the API itself": "*/operations */locations */registeredSubscriptions */eventGridFilters",
  "reports on a running operation": `*operationResults *operationResult *operationStatus *operationStatuses
    *operationsStatus *operationsStatuses *asyncOperation *asyncOperations */assignmentOperations */computeOperations
    */ltrBackupOperations */subscriptionOperations */runs/operations
    */instancePools/operations */managedInstances/operations`,
  "an action, not a resource": `*/check* */validate* */verify* */notify* */generate* */fetch* */get*
    */deleteVirtualNetworkOrSubnets`,
  "a lookup of quotas or of what is on offer": `*/locations/usages */locations/capabilities */locations/vmSizes
    */locations/skus */locations/available* */metricDefinitions */logDefinitions`,
  "internal to ARM": "*/privateEndpointConnectionProxies */networkSecurityPerimeterAssociationProxies",
  "mirrors a resource that lives in AWS": "Microsoft.AwsConnector/*",
  "for the operators of Azure Stack, and not in Azure": "*.Admin/*",

  // Last, so that it wins. No rule may hit something that a user can create in Azure.
  "a resource that is named like a route": `!Microsoft.ApiManagement/service/*apis/operations
    !Microsoft.ProviderHub/providerRegistrations/operations !*/validatedSolutionRecipes
    !Microsoft.DataReplication/*/privateEndpointConnectionProxies !Microsoft.DeviceUpdate/*/privateEndpointConnectionProxies
    !Microsoft.Migrate/migrateProjects/privateEndpointConnectionProxies`,
};

export function ignoreRules(): IgnoreRule[] {
  return Object.entries(PATTERNS_BY_REASON).flatMap(([reason, patterns]) =>
    patterns.split(/\s+/).map((pattern) => ({ pattern, reason })),
  );
}
