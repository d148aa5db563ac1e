import type { Naming } from "../../src/matrix/provider.js";

export const naming: Naming = {
  form: /^(?:[Aa][Ww][Ss](?:cc|CC|-native)?[_.:/-]|(?:aws|Aws|AWS)[A-Z]|[Aa](?:lexa|LEXA)::|Custom::)/,
  cloudMarks: /^[Aa][Ww][Ss](?:(?:cc|CC|-native)?[_.:/-]+|(?=[A-Z]))/g,
  apiGroups: /\.(?:aws(?:\.m|\.jet)?\.(?:upbound|crossplane)\.io|services\.k8s\.aws)(?=$|[_/])/,
  brand: "amazon",
  titleWords: ["amazon", "cloudformation", "cfn"],
};
