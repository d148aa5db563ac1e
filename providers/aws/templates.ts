import type { Provider } from "../../src/matrix/provider.js";

/** The main resource that SAM's transform makes of each `AWS::Serverless::` type. */
const SAM_KEYS = new Map([
  ["Api", "AWS::ApiGateway::RestApi"],
  ["Application", "AWS::CloudFormation::Stack"],
  ["CapacityProvider", "AWS::Lambda::CapacityProvider"],
  ["Function", "AWS::Lambda::Function"],
  ["GraphQLApi", "AWS::AppSync::GraphQLApi"],
  ["HttpApi", "AWS::ApiGatewayV2::Api"],
  ["LayerVersion", "AWS::Lambda::LayerVersion"],
  ["SimpleTable", "AWS::DynamoDB::Table"],
  ["StateMachine", "AWS::StepFunctions::StateMachine"],
  ["WebSocketApi", "AWS::ApiGatewayV2::Api"],
]);

export const templateType: NonNullable<Provider["templateType"]> = (name) => {
  if (name.startsWith("Custom::")) return { reason: "a custom resource, which the template's own code makes" };
  if (name === "AWS::CDK::Metadata") return { reason: "CDK's record of its own version, which makes nothing" };
  if (name === "AWS::Serverless::Connector") return { reason: "SAM turns it into policies of several types" };
  const key = name.startsWith("AWS::Serverless::") ? SAM_KEYS.get(name.split("::")[2] ?? "") : undefined;
  return key === undefined ? undefined : { key };
};
