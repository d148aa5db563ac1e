/** An ARN template's service and resource, with a star for each value: `rds:db:*`. */
export function shapeOf(arn: string): string {
  const [, , service = "", , , ...resource] = arn.replace(/\$\{[^}]*\}/g, "*").split(":");
  return `${service}:${resource.join(":").trim().replace(/\*+/g, "*")}`;
}

export function serviceIn(shape: string): string {
  return shape.slice(0, shape.indexOf(":"));
}

/**
 * The name that Resource Explorer gives to the ARNs of a shape: the service, and the fixed words of the path, as in
 * `apigateway:restapis/stages`. Undefined if the path has no fixed word, as a bucket's has none.
 */
export function pathName(shape: string): string | undefined {
  const [service, ...segments] = shape.split(/[:/]/);
  const words = segments.filter((segment) => /^[\w-]+$/.test(segment) && !/[a-z]Name$/.test(segment));
  return words.length > 0 ? `${service ?? ""}:${words.join("/")}` : undefined;
}
