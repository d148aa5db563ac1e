import type { Catalogue } from "../catalogue.js";

const IN_GRAPH = "lives in Microsoft Graph, outside ARM";

export const catalogue: Catalogue = {
  listed: {
    "microsoft.apimanagement": "service service/apis service/products",
    "microsoft.app": "container-apps jobs managed-environments",
    "microsoft.appconfiguration": "configuration-stores",
    "microsoft.authorization": `locks policy-assignments policy-definitions policy-exemptions policy-set-definitions
      role-assignments role-definitions`,
    "microsoft.automation": "automation-accounts automation-accounts/runbooks",
    "microsoft.batch": "batch-accounts batch-accounts/pools",
    "microsoft.cache": "redis redis-enterprise",
    "microsoft.cdn": "profiles profiles/afd-endpoints profiles/endpoints",
    "microsoft.cognitiveservices": "accounts accounts/deployments",
    "microsoft.compute": `availability-sets capacity-reservation-groups disk-accesses disk-encryption-sets disks
      galleries galleries/images host-groups host-groups/hosts images proximity-placement-groups
      restore-point-collections snapshots ssh-public-keys virtual-machine-scale-sets virtual-machines
      virtual-machines/extensions`,
    "microsoft.containerinstance": "container-groups",
    "microsoft.containerregistry": "registries registries/replications registries/webhooks",
    "microsoft.containerservice": "fleets managed-clusters managed-clusters/agent-pools",
    "microsoft.dashboard": "grafana",
    "microsoft.databricks": "access-connectors workspaces",
    "microsoft.datafactory": "factories",
    "microsoft.dataprotection": "backup-vaults",
    "microsoft.dbformysql": "flexible-servers flexible-servers/firewall-rules",
    "microsoft.dbforpostgresql": "flexible-servers flexible-servers/firewall-rules",
    "microsoft.desktopvirtualization": "application-groups host-pools workspaces",
    "microsoft.devices": "iot-hubs provisioning-services",
    "microsoft.documentdb": "database-accounts database-accounts/sql-databases mongo-clusters",
    "microsoft.eventgrid": "domains event-subscriptions system-topics topics",
    "microsoft.eventhub": "clusters namespaces namespaces/event-hubs",
    "microsoft.hdinsight": "clusters",
    "microsoft.hybridcompute": "machines",
    "microsoft.insights": `action-groups activity-log-alerts autoscale-settings components data-collection-endpoints
      data-collection-rules diagnostic-settings metric-alerts scheduled-query-rules web-tests workbooks`,
    "microsoft.keyvault": "managed-hsms vaults vaults/keys vaults/secrets",
    "microsoft.kubernetes": "connected-clusters",
    "microsoft.kusto": "clusters clusters/databases",
    "microsoft.logic": "integration-accounts workflows",
    "microsoft.machinelearningservices": "workspaces workspaces/computes",
    "microsoft.managedidentity": "user-assigned-identities",
    "microsoft.management": "management-groups",
    "microsoft.netapp": "net-app-accounts net-app-accounts/capacity-pools",
    "microsoft.network": `application-gateways application-security-groups azure-firewalls bastion-hosts connections
      ddos-protection-plans dns-resolvers dns-zones express-route-circuits firewall-policies front-doors ip-groups
      load-balancers local-network-gateways nat-gateways network-interfaces network-security-groups
      network-security-groups/security-rules network-watchers network-watchers/flow-logs private-dns-zones
      private-dns-zones/virtual-network-links private-endpoints private-link-services public-ip-addresses
      public-ip-prefixes route-tables traffic-manager-profiles virtual-hubs virtual-network-gateways virtual-networks
      virtual-networks/peerings virtual-networks/subnets virtual-wans vpn-gateways waf-policies`,
    "microsoft.operationalinsights": "clusters workspaces",
    "microsoft.purview": "accounts",
    "microsoft.recoveryservices": "vaults",
    "microsoft.relay": "namespaces",
    "microsoft.resources": "deployments resource-groups template-specs",
    "microsoft.search": "search-services",
    "microsoft.security": "automations pricings security-contacts",
    "microsoft.servicebus": "namespaces namespaces/queues namespaces/topics",
    "microsoft.servicefabric": "clusters managed-clusters",
    "microsoft.signalrservice": "signalr web-pub-sub",
    "microsoft.sql": `managed-instances managed-instances/databases servers servers/auditing-settings servers/databases
      servers/elastic-pools servers/failover-groups servers/firewall-rules servers/virtual-network-rules`,
    "microsoft.storage": `storage-accounts storage-accounts/blob-containers storage-accounts/blob-services
      storage-accounts/file-services storage-accounts/file-shares`,
    "microsoft.streamanalytics": "streaming-jobs",
    "microsoft.synapse": "workspaces workspaces/big-data-pools workspaces/sql-pools",
    "microsoft.web": "app-service-plans certificates connections hosting-environments sites sites/slots static-sites",
  },
  unlisted: {
    "microsoft.keyvault:vaults/certificates": "certificates exist only in Key Vault's data plane",
  },
  synthetic: {
    "entra:application": IN_GRAPH,
    "entra:group": IN_GRAPH,
    "entra:service-principal": IN_GRAPH,
    "entra:user": IN_GRAPH,
  },
};
