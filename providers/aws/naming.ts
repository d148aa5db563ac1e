import type { ToolNaming } from "../../src/matrix/forms.js";

export const naming: ToolNaming = {
  form: /^(?:[Aa][Ww][Ss](?:cc|CC|-native)?[_.:/-]|(?:aws|Aws|AWS)[A-Z]|[Aa](?:lexa|LEXA)::)/,
  cloudMarks: /^[Aa][Ww][Ss](?:(?:cc|CC|-native)?[_.:/-]+|(?=[A-Z]))/g,
  apiGroups: /\.(?:aws(?:\.m|\.jet)?\.(?:upbound|crossplane)\.io|services\.k8s\.aws)(?=$|[_/])/,
  titleWords: ["amazon", "cloudformation", "cfn"],
};
