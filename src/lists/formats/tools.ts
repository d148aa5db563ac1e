import { isRecord } from "../../files/document.js";
import type { Document } from "../../files/document.js";
import { lineAt } from "../../files/text.js";
import type { Entry } from "../outline.js";

/** The documents of other tools, whose formats say where the types stand. Each gives undefined for any other. */
type ToolReader = (root: Record<string, unknown>) => Found | undefined;

interface Found {
  types: unknown[];
  /** Those of data sources, which manage nothing. */
  read?: unknown[];
}

const fieldsOf = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {});
const keysOf = (value: unknown): string[] => Object.keys(fieldsOf(value));

/** The objects in a list or a map. */
function membersOf(value: unknown): Record<string, unknown>[] {
  return (Array.isArray(value) ? value : Object.values(fieldsOf(value))).filter(isRecord);
}

const terraformSchema: ToolReader = ({ provider_schemas: providers }) => {
  if (providers === undefined) return undefined;
  const under = (field: string): string[] => membersOf(providers).flatMap((own) => keysOf(own[field]));
  return { types: under("resource_schemas"), read: under("data_source_schemas") };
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
    .map(([address, own]) => ({ type: fieldsOf(own).type, mode: address.split(".")[0] }));
  const resources = [...modules.flatMap(moduleResources), ...changes, ...old];
  const typesOf = (isData: boolean): unknown[] =>
    resources.filter(({ mode }) => (mode === "data") === isData).map(({ type }) => type);
  return { types: typesOf(false), read: typesOf(true) };
};

/** A template whose `Resources` each have a `Type`. A loop holds its resources in a list. */
const stackTemplate: ToolReader = ({ Resources: resources }) => {
  const typesIn = (map: unknown): unknown[] =>
    Object.values(fieldsOf(map)).flatMap((own) => (Array.isArray(own) ? own.flatMap(typesIn) : fieldsOf(own).Type));
  const types = typesIn(resources).filter((type) => typeof type === "string" && type.includes("::"));
  return types.length > 0 ? { types } : undefined;
};

/** A child's type is relative to its parent's, and a nested deployment brings a template of its own. */
function deployedTypes(resources: unknown, parent = ""): string[] {
  return membersOf(resources).flatMap(({ type, existing, resources: children, properties }) => {
    if (typeof type !== "string") return [];
    const whole = parent && !/^[^/]+\.[^/]+\//.test(type) ? `${parent}/${type}` : type;
    const nested = deployedTypes(fieldsOf(fieldsOf(properties).template).resources);
    return [...(existing === true ? [] : [whole]), ...deployedTypes(children, whole), ...nested];
  });
}

const deploymentTemplate: ToolReader = (root) =>
  "contentVersion" in root || /deploymentTemplate\.json/i.test(JSON.stringify(root.$schema ?? ""))
    ? { types: deployedTypes(root.resources) }
    : undefined;

const pulumiSchema: ToolReader = ({ name, resources }) => {
  const types = keysOf(resources);
  return typeof name === "string" && types.length > 0 && types.every((token) => /^[^:]+:[^:]+:[^:]+$/.test(token))
    ? { types }
    : undefined;
};

/** A custom resource's definition, alone or in a list. */
const resourceDefinition: ToolReader = (root) => {
  const isDefinition = ({ kind }: Record<string, unknown>): boolean => kind === "CustomResourceDefinition";
  const types = [root, ...membersOf(root.items)].filter(isDefinition).map(({ metadata }) => fieldsOf(metadata).name);
  return types.length > 0 ? { types } : undefined;
};

const READERS = [terraformSchema, terraformState, stackTemplate, deploymentTemplate, pulumiSchema, resourceDefinition];

export function outlineToolDocument({ file, value, isSeveral }: Document): Entry[] | undefined {
  const found = membersOf(isSeveral ? value : [value]).flatMap((root) =>
    READERS.flatMap((read) => read(root) ?? []).slice(0, 1),
  );
  if (found.length === 0) return undefined;
  // A search of the text: a syntax tree of a schema dump would take gigabytes.
  const lineOf = (name: string): number => {
    const quoted = file.text.indexOf(JSON.stringify(name), file.text.indexOf('"resource_schemas"'));
    return lineAt(file.text, quoted < 0 ? file.text.indexOf(name) : quoted);
  };
  const entriesOf = (names: unknown[]): Entry[] =>
    names.flatMap((text) =>
      typeof text === "string" ? { kind: "type", text, line: () => lineOf(text), below: [] } : [],
    );
  const below = entriesOf(found.flatMap(({ read = [] }) => read));
  return [
    ...entriesOf(found.flatMap(({ types }) => types)),
    { kind: "heading", text: "data sources", line: () => undefined, below },
  ];
}
