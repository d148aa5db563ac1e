import { fieldsOf, membersOf } from "./members.js";

const STRING_OR_COMMENT = /"[^"\\]*(?:\\[^][^"\\]*)*"|\/\/.*|\/\*[^]*?\*\//g;

export function isDeployment(root: Record<string, unknown>): boolean {
  return "contentVersion" in root || /deploymentTemplate\.json/i.test(JSON.stringify(root.$schema ?? ""));
}

/** ARM lets a string run over several lines, and JSON does not. The line breaks move to the string's end. */
export function withOneLineStrings(text: string): string {
  if (!/"contentVersion"|deploymentTemplate\.json/i.test(text.slice(0, 1 << 16))) return text;
  return text.replace(STRING_OR_COMMENT, (token) =>
    token.startsWith('"') ? token.replace(/[\n\t]/g, " ") + token.replace(/[^\n]+/g, "") : token,
  );
}

/** `…/providers/locks` extends another resource, and its namespace is in its name: "Microsoft.Authorization/keep". */
function extensionType(type: string, name: unknown): string {
  const kind = /(?:^|\/)providers\/(.+)$/i.exec(type)?.[1];
  const namespace = typeof name === "string" ? name.match(/\bMicrosoft\.\w+/gi)?.at(-1) : undefined;
  return kind && namespace ? `${namespace}/${kind}` : type;
}

/** A child's type is relative to its parent's, and a nested deployment brings a template of its own. */
export function deployedTypes(resources: unknown, parent = ""): string[] {
  return membersOf(resources).flatMap(({ type, name, existing, resources: children, properties }) => {
    if (typeof type !== "string") return [];
    const whole = extensionType(parent && !/^[^/]+\.[^/]+\//.test(type) ? `${parent}/${type}` : type, name);
    const nested = deployedTypes(fieldsOf(fieldsOf(properties).template).resources);
    return [...(existing === true ? [] : [whole]), ...deployedTypes(children, whole), ...nested];
  });
}
