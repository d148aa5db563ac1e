import type { Catalogue } from "../catalogue.js";

export const catalogue: Catalogue = {
  listed: {
    accesscontextmanager: "access-level access-policy service-perimeter",
    alloydb: "backup cluster instance",
    apikeys: "key",
    artifactregistry: "repository",
    bigquery: "dataset model routine table",
    bigtableadmin: "app-profile backup cluster instance table",
    certificatemanager: "certificate certificate-map dns-authorization",
    cloudbuild: "trigger worker-pool",
    cloudfunctions: "function",
    cloudkms: "crypto-key crypto-key-version key-ring",
    cloudresourcemanager: "folder lien organization project tag-key tag-value",
    cloudscheduler: "job",
    cloudtasks: "queue",
    composer: "environment",
    compute: `address autoscaler backend-bucket backend-service disk firewall firewall-policy forwarding-rule
      health-check image instance instance-group instance-group-manager instance-template interconnect
      interconnect-attachment machine-image network network-endpoint-group node-group packet-mirroring reservation
      resource-policy route router security-policy service-attachment snapshot ssl-certificate ssl-policy subnetwork
      target-http-proxy target-https-proxy target-pool target-ssl-proxy target-tcp-proxy url-map vpn-gateway vpn-tunnel`,
    container: "cluster node-pool",
    dataflow: "job",
    dataproc: "autoscaling-policy batch cluster workflow-template",
    dns: "managed-zone policy record-set response-policy",
    eventarc: "channel trigger",
    file: "backup instance",
    firestore: "backup database index",
    iam: "role service-account service-account-key workforce-pool workload-identity-pool",
    logging: "bucket exclusion metric sink view",
    monitoring: "alert-policy dashboard notification-channel uptime-check-config",
    pubsub: "schema snapshot subscription topic",
    redis: "cluster instance",
    run: "job revision service",
    secretmanager: "secret secret-version",
    spanner: "backup database instance",
    sqladmin: "backup-run database instance user",
    storage: "bucket hmac-key notification",
    vpcaccess: "connector",
    workflows: "workflow",
  },
  unlisted: {
    "compute:network-peering": "a field of its network, with no collection of its own",
    "compute:router-nat": "a field of its router, with no collection of its own",
  },
  synthetic: {
    "iam:binding": "one grant in a resource's IAM policy, not a resource",
  },
};
