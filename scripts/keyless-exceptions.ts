const words = (text: string): string[] => text.trim().split(/\s+/);

/** CloudFormation's name for a service, where IAM's prefix is another. */
export const SERVICE_NAMES: Record<string, string> = {
  acm: "certificatemanager",
  airflow: "mwaa",
  elasticmapreduce: "emr",
  geo: "location",
  inspector2: "inspectorv2",
  kafka: "msk",
  macie2: "macie",
  "medical-imaging": "healthimaging",
  nimble: "nimblestudio",
  states: "stepfunctions",
  thinclient: "workspacesthinclient",
};

/** Services, and single resource types, that have keys under names too unlike IAM's to be found. Model-labelled. */
export const KEYED = new Set([
  ...words(`aco-automation aidevops airflow-serverless aoss apigateway appmesh-preview cognito-identity cognito-idp cur
    directconnect ds ecr-public elasticfilesystem es events execute-api firehose iotdeviceadvisor mediapackage-vod
    mobiletargeting mq profile route53-recovery-control-config schemas ssm-sap timestream-influxdb`),
  ...words(`account:account account:accountInOrganization appconfig:configuration appsync:domain appsync:function
    appsync:mergedApiAssociation auditmanager:assessmentControlSet backup-gateway:gateway batch:job-definition-revision
    bedrock-agentcore:browser bedrock-agentcore:code-interpreter bedrock-agentcore:registry
    bedrock-agentcore:registry-record bcm-dashboards:dashboard chatbot:ChatbotConfiguration
    cleanrooms-ml:configuredaudiencemodel cloud9:environment cloudformation:type cloudformation:typeHook cloudwatch:slo
    codeconnections:RepositoryLink codestar-connections:Host datasync:location dax:application ec2:security-group-rule
    ec2:spot-fleet-request ec2:ipam-pool-allocation ec2:verified-access-policy ec2:vpc-flow-log
    fsx:association globalaccelerator:attachment
    greengrass:component iam:mfa identitystore:AllGroupMemberships identitystore:AllGroups identitystore:AllUsers
    imagebuilder:imageVersion iot:cacert iot:topic iotwireless:WirelessGatewayTaskDefinition iotwireless:SidewalkAccount
    lambda:function-alias lambda:function-version lightsail:ContainerService lightsail:RelationalDatabase
    lightsail:RelationalDatabaseSnapshot network-firewall:StatefulRuleGroup network-firewall:StatelessRuleGroup
    rds:cev rds:cluster-pg rds:db rds:es rds:og rds:pg rds:secgrp rds:shardgrp rds:subgrp rds:target-group
    redshift:securitygroupingress-cidr redshift:securitygroupingress-ec2securitygroup
    route53resolver:resolver-query-log-config s3-object-lambda:objectlambdaaccesspoint s3:storagelensconfiguration
    servicecatalog:Product ses:addon-instance ses:addon-subscription ses:mailmanager-smtp-relay sso:Account
    ssm:automation-definition workspaces-instances:VolumeId workspaces-instances:WorkspaceInstanceId workspaces:workspaceid`),
]);
