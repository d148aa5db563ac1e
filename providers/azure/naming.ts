import type { Naming } from "../../src/matrix/provider.js";

export const naming: Naming = {
  // The last alternative matches a partner's namespace, such as Oracle.Database/autonomousDatabases.
  form: /^(?:(?:[Aa]zure(?:rm|RM|-native)?|AZURE(?:RM)?)[_.:/-]|[Aa]zure(?:rm|RM)?[A-Z]|(?:[Mm]icrosoft|MICROSOFT)\.|[A-Z]\w*\.[A-Z]\w*\/[A-Za-z])/,
  cloudMarks:
    /^(?:(?:[Aa]zure(?:rm|RM|-native)?|AZURE(?:RM)?)(?:[_.:/-]+|(?=[A-Z][a-z])))?(?:(?:[Mm]icrosoft|MICROSOFT)[_.-])?/g,
  // Under azure.com, only a plural or a file's name tells a type from a host such as learn.portal.azure.com.
  apiGroups:
    /\.azure(?:\.m|\.jet)?\.(?:upbound|crossplane)\.io(?=$|[_/])|\.azure\.com(?:(?=_)|(?<=^\w+s\.\w+\.azure\.com)$)/,
  brand: "microsoft",
  titleWords: ["arm", "bicep"],
};
