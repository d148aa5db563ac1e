import { isRecord } from "../../files/document.js";
import type { Document } from "../../files/document.js";
import { lineFinder } from "../../files/text.js";
import { cloudOf } from "../names.js";
import type { Entry } from "../outline.js";
import { deployedTypes, isDeployment } from "./arm.js";
import { fieldsOf, keysOf, membersOf } from "./members.js";

/** The documents of other tools, whose formats say where the types stand. Each gives undefined for any other. */
type ToolReader = (root: Record<string, unknown>) => Found[] | undefined;

type Found = Pick<Entry, "text" | "leftOut">;

function found(names: unknown[], leftOut?: Found["leftOut"]): Found[] {
  return names.flatMap((text) => (typeof text === "string" ? { text, leftOut } : []));
}

/** Beside a cloud's resources, those of no cloud are helpers, such as `random_id`. */
function ofClouds(names: unknown[]): Found[] {
  const types = found(names);
  const hasCloud = types.some(({ text }) => cloudOf(text));
  return types.map((type) => (hasCloud && !cloudOf(type.text) ? { ...type, leftOut: "no-cloud" } : type));
}

const terraformSchema: ToolReader = ({ provider_schemas: providers }) => {
  if (providers === undefined) return undefined;
  const under = (field: string): string[] => membersOf(providers).flatMap((schema) => keysOf(schema[field]));
  return [...ofClouds(under("resource_schemas")), ...found(under("data_source_schemas"), "data-source")];
};

function moduleResources(module: unknown): Record<string, unknown>[] {
  const { resources, child_modules: children } = fieldsOf(module);
  return [...membersOf(resources), ...membersOf(children).flatMap(moduleResources)];
}

/** A state file, and `terraform show -json` of a state or a plan. What a plan only destroys is gone. */
const terraformState: ToolReader = (root) => {
  if (!("terraform_version" in root || ("format_version" in root && keysOf(root).length === 1))) return undefined;
  const changes = membersOf(root.resource_changes).filter(
    ({ change }) => String(fieldsOf(change).actions) !== "delete",
  );
  const modules = [root, fieldsOf(root.values).root_module, fieldsOf(root.planned_values).root_module];
  // Before version 4, a resource's address was its key, and told its mode.
  const old = membersOf(root.modules)
    .flatMap(({ resources }) => Object.entries(fieldsOf(resources)))
    .map(([address, resource]) => ({ type: fieldsOf(resource).type, mode: address.split(".")[0] }));
  const resources = [...modules.flatMap(moduleResources), ...changes, ...old];
  const typesOf = (isData: boolean): unknown[] =>
    resources.filter(({ mode }) => (mode === "data") === isData).map(({ type }) => type);
  return [...ofClouds(typesOf(false)), ...found(typesOf(true), "data-source")];
};

/** A template whose `Resources` each have a `Type`. A loop holds its resources in a list. */
const stackTemplate: ToolReader = ({ Resources: resources }) => {
  const typesIn = (map: unknown): unknown[] =>
    Object.values(fieldsOf(map)).flatMap((value) =>
      Array.isArray(value) ? value.flatMap(typesIn) : fieldsOf(value).Type,
    );
  const types = typesIn(resources).filter((type) => typeof type === "string" && type.includes("::"));
  return types.length > 0 ? ofClouds(types) : undefined;
};

/** The schema of one CloudFormation type. */
const resourceSchema: ToolReader = ({ typeName, properties }) =>
  typeof typeName === "string" && typeName.includes("::") && isRecord(properties) ? found([typeName]) : undefined;

const deploymentTemplate: ToolReader = (root) =>
  isDeployment(root) ? found(deployedTypes(root.resources)) : undefined;

/** A package's schema, or the metadata beside it. */
const pulumiSchema: ToolReader = ({ resources, types, functions }) => {
  const tokens = keysOf(resources);
  if (tokens.length === 0 || !tokens.every((token) => /^[^:]+:[^:]+:[^:]+$/.test(token))) return undefined;
  return [...found(tokens), ...found([...keysOf(types), ...keysOf(functions)], "not-a-resource")];
};

/** A custom resource's definition, alone or in a list. */
const resourceDefinition: ToolReader = (root) => {
  const isDefinition = ({ kind }: Record<string, unknown>): boolean => kind === "CustomResourceDefinition";
  const types = [root, ...membersOf(root.items)].filter(isDefinition).map(({ metadata }) => fieldsOf(metadata).name);
  return types.length > 0 ? found(types) : undefined;
};

const READERS = [
  terraformSchema,
  terraformState,
  stackTemplate,
  resourceSchema,
  deploymentTemplate,
  pulumiSchema,
  resourceDefinition,
];

export function outlineToolDocument({ file, value, isSeveral }: Document): Entry[] | undefined {
  const documents = membersOf(isSeveral ? value : [value]).map((root) =>
    READERS.map((read) => read(root)).find(Boolean),
  );
  if (!documents.some(Boolean)) return undefined;
  const types = documents.flatMap((some) => some ?? []);
  let lines: (number | undefined)[] | undefined;
  const lineOf = (at: number): number | undefined => (lines ??= linesOf(types, file.text))[at];
  return types.map((type, at): Entry => ({ ...type, kind: "type", line: () => lineOf(at), below: [] }));
}

/** Searches the text for each name after the one before: a syntax tree of a schema dump would take gigabytes. */
function linesOf(types: Found[], text: string): (number | undefined)[] {
  const lineAt = lineFinder(text);
  // A schema dump has data sources of the same names.
  let from = Math.max(0, text.indexOf('"resource_schemas"'));
  return types.map(({ text: name }) => {
    const offsetAfter = (start: number): number => {
      let at = text.indexOf(name, start);
      // `aws_vpc` is not the start of `aws_vpc_endpoint`, nor of the address `aws_vpc.main`.
      while (at >= 0 && /[\w./]/.test(text.charAt(at + name.length))) at = text.indexOf(name, at + 1);
      return at;
    };
    const later = offsetAfter(from);
    const offset = later < 0 ? offsetAfter(0) : later;
    if (offset < 0) return undefined;
    from = offset + name.length;
    return lineAt(offset);
  });
}
