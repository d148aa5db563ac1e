import type { Provider } from "../../matrix/provider.js";

/** Abbreviations that mean the same on every cloud. Each provider adds its own. */
export const COMMON_ABBREVIATIONS: Record<string, string[]> = {
  acl: ["access control"],
  admin: ["administrator"],
  app: ["application"],
  application: ["app"],
  attachment: ["association"],
  auth: ["authorization", "authentication"],
  ca: ["certificate authority"],
  cert: ["certificate"],
  certificate: ["cert"],
  cfg: ["config", "configuration"],
  config: ["configuration"],
  configuration: ["config"],
  database: ["db"],
  db: ["database"],
  def: ["definition"],
  env: ["environment"],
  fs: ["file system"],
  gw: ["gateway"],
  k8s: ["kubernetes"],
  lb: ["load balancer", "load balancing"],
  "load balancer": ["lb"],
  mgmt: ["management"],
  ml: ["machine learning"],
  "open id connect": ["oidc"],
  org: ["organization"],
  param: ["parameter"],
  postgres: ["postgresql"],
  repo: ["repository"],
  repository: ["repo"],
  sg: ["security group"],
  svc: ["service"],
  "virtual machine": ["vm"],
  vm: ["virtual machine"],
};

/** Words that a product's full name has and its keys mostly lack, as in Cloud Composer or Amazon MQ. */
export function fillersOf({ naming }: Provider): ReadonlySet<string> {
  return new Set(["cloud", "for", naming?.brand ?? []].flat());
}
