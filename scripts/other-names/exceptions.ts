// The matches that cannot be worked out from an ARN's shape or a name's spelling. Model-labelled.

/** Reads lines of a name and its values. */
function table(text: string, prefix = ""): Record<string, string[]> {
  const lines = text.trim().split("\n");
  const rows = lines.map((line) => line.trim().split(/\s+/));
  return Object.fromEntries(rows.map(([name = "", ...values]) => [name, values.map((value) => prefix + value)]));
}

/** From the service in an ARN to CloudFormation's, where no ARN template of the CDK's connects the two. */
export const SERVICES = table(`
  aco-automation computeoptimizer
  bcm-dashboards bcm
  codeconnections codestarconnections
  codestar-connections codeconnections
  compute-optimizer computeoptimizer
  elasticloadbalancing elasticloadbalancingv2
  inspector2 inspectorv2
  kafka msk
  resiliencehub resiliencehubv2
  route53-recovery-control route53recoverycontrol
  ssm-sap systemsmanagersap
`);

/** From one of IAM's or Resource Explorer's names to its keys. A name with no key after it has none. */
export const KEYS = table(
  `
  apigateway:PrivateBasePathMapping ApiGateway::BasePathMappingV2
  apigateway:PrivateDomainName ApiGateway::DomainNameV2
  appconfig:application/configurationprofile AppConfig::ConfigurationProfile
  appsync:api AppSync::Api
  appsync:function AppSync::FunctionConfiguration
  appsync:graphqlapi AppSync::GraphQLApi
  appsync:mergedApiAssociation AppSync::SourceApiAssociation
  budgets:budgetAction Budgets::BudgetsAction
  chatbot:ChatbotConfiguration Chatbot::MicrosoftTeamsChannelConfiguration Chatbot::SlackChannelConfiguration
  cloudwatch:slo ApplicationSignals::ServiceLevelObjective
  codepipeline:actiontype CodePipeline::CustomActionType
  codestar:project
  connect:customer-managed-view Connect::View
  connect:customer-managed-view-version Connect::ViewVersion
  connect:hierarchy-group Connect::UserHierarchyGroup
  dataexchange:entitled-data-sets
  datasync:location DataSync::Location*
  ec2:ipam-pool-allocation EC2::IPAMAllocation
  elasticloadbalancing:listener-rule/app ElasticLoadBalancingV2::ListenerRule
  elasticloadbalancing:listener-rule/net ElasticLoadBalancingV2::ListenerRule
  elasticloadbalancing:listener/app ElasticLoadBalancingV2::Listener
  elasticloadbalancing:listener/gwy ElasticLoadBalancingV2::Listener
  elasticloadbalancing:listener/net ElasticLoadBalancingV2::Listener
  elasticloadbalancing:loadbalancer/app ElasticLoadBalancingV2::LoadBalancer
  elasticloadbalancing:loadbalancer/gwy ElasticLoadBalancingV2::LoadBalancer
  elasticloadbalancing:loadbalancer/net ElasticLoadBalancingV2::LoadBalancer
  emr-containers:managedEndpoint EMRContainers::Endpoint
  events:event-busv2 EventsV2::EventBus
  events:event-sourcev2 EventsV2::EventSource
  events:rule-on-custom-event-bus Events::Rule
  events:subscriber EventsV2::Subscriber
  fsx:association FSx::DataRepositoryAssociation
  identitystore:AllGroupMemberships
  identitystore:AllGroups
  identitystore:AllUsers
  iot:destination IoT::TopicRuleDestination
  iot:packageversion IoT::SoftwarePackageVersion
  iot:ruledestination IoT::TopicRuleDestination
  iot:tunnel IoTSecureTunneling::Tunnel
  kafka:cluster MSK::Cluster MSK::ServerlessCluster
  kinesis:consumer Kinesis::StreamConsumer
  kinesisvideo:channel KinesisVideo::SignalingChannel
  lambda:function-alias Lambda::Alias
  lambda:function-version Lambda::Version
  lambda:function/version Lambda::Version
  lambda:layer Lambda::LayerVersion
  lambda:layer/version Lambda::LayerVersion
  lightsail:RelationalDatabaseSnapshot Lightsail::DatabaseSnapshot
  mediaconnect:Entitlement MediaConnect::FlowEntitlement
  mediaconnect:MediaStream MediaConnect::FlowMediaStream
  mediaconnect:Output MediaConnect::FlowOutput
  mediaconnect:Source MediaConnect::FlowSource
  mediaconnect:VpcInterface MediaConnect::FlowVpcInterface
  mediapackagev2:channelGroup/channel MediaPackageV2::Channel
  mediapackagev2:channelGroup/channel/originEndpoint MediaPackageV2::OriginEndpoint
  mobiletargeting:channel Pinpoint::*Channel
  mobiletargeting:template Pinpoint::*Template
  mobiletargeting:templates/EMAIL Pinpoint::EmailTemplate
  mobiletargeting:templates/PUSH Pinpoint::PushTemplate
  mobiletargeting:templates/SMS Pinpoint::SmsTemplate
  network-firewall:StatefulRuleGroup NetworkFirewall::RuleGroup
  networkmanager:attachment NetworkManager::*Attachment
  pi:perf-reports-resource PI::PerfReports
  profile:calculated-attributes CustomerProfiles::CalculatedAttributeDefinition
  rds:cev RDS::CustomDBEngineVersion
  rds:global-cluster DocDB::GlobalCluster Neptune::GlobalCluster RDS::GlobalCluster
  redshift:securitygroup Redshift::ClusterSecurityGroup
  redshift:securitygroupingress-cidr Redshift::ClusterSecurityGroupIngress
  redshift:securitygroupingress-ec2securitygroup Redshift::ClusterSecurityGroupIngress
  robomaker:deploymentFleet RoboMaker::Fleet
  rtbfabric:RequesterGateway RTBFabric::RequesterGateway
  rtbfabric:ResponderGateway RTBFabric::ResponderGateway
  s3:accesspoint S3::AccessPoint
  s3:multiregionaccesspoint S3::MultiRegionAccessPoint
  servicecatalog:Product ServiceCatalog::CloudFormationProduct
  sns:subscription SNS::Subscription
  ssm:automation-definition SSM::Document
  timestream-influxdb:db-backup Timestream::InfluxDBBackup
`,
  "AWS::",
);

/** AWS Config's names that are not CloudFormation's. Its AWS::IAM::Policy is a managed policy. */
export const CONFIG_KEYS = table(
  `
  AWS::ACM::Certificate CertificateManager::Certificate
  AWS::IAM::Policy IAM::ManagedPolicy IAM::Policy
  AWS::OpenSearch::Domain OpenSearchService::Domain
  AWS::RDS::DBClusterSnapshot RDS::ClusterSnapshot
  AWS::Redshift::ClusterSnapshot Redshift::Snapshot
  AWS::ShieldRegional::Protection Shield::Protection
`,
  "AWS::",
);

/** ARNs that IAM's reference leaves out, since no action takes them. */
export const MORE_SHAPES: Record<string, string> = { "sns:*:*": "sns:subscription" };
