import type { Naming } from "../../src/matrix/provider.js";

export const naming: Naming = {
  form: /^(?:[Gg]oogle|GOOGLE|[Gg]cp|GCP)[_.:/-]|^(?:[Gg]oogle|[Gg]cp|GCP)[A-Z]|\.(?:googleapis\.com|GOOGLEAPIS\.COM)\//,
  cloudMarks:
    /^(?:[Gg]oogle|GOOGLE|[Gg]cp|GCP)(?:-native)?(?:[_.:/-]+|(?=[A-Z]))|\.(?:googleapis\.com|GOOGLEAPIS\.COM)(?=\/)/g,
  apiGroups: /\.(?:gcp(?:-beta)?(?:\.m|\.jet)?\.(?:upbound|crossplane)\.io|cnrm\.cloud\.google\.com)(?=$|[_/])/,
  brand: "google",
};
