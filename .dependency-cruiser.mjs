// From the top down. A folder imports only from the lines below its own.
const ORDER = [
  ["src/cli/", "src/(library/|index\\.ts)"],
  ["src/run/", "src/render/"],
  ["src/discover/", "src/against/"],
  ["src/drift/", "src/suggest/"],
  ["providers/", "src/declared/"],
  ["src/upstream/"],
  ["src/inventory/"],
  ["src/lists/", "src/net/", "src/snapshot/"],
  ["src/matrix/"],
  ["src/files/"],
  ["src/text/"],
  ["src/(errors|version)\\.ts"],
];

const anyOf = (paths) => `^(${paths.join("|")})`;
const rule = (name, from, to) => ({ name, severity: "error", from, to });

const order = ORDER.flatMap((line, depth) =>
  line.map((folder) => {
    const notBelow = ORDER.slice(0, depth + 1)
      .flat()
      .filter((other) => other !== folder);
    return rule("imports-go-down", { path: `^${folder}` }, { path: anyOf(notBelow) });
  }),
);

export default {
  forbidden: [
    ...order,
    rule("every-folder-has-a-place", {}, { path: "^src/", pathNot: anyOf(ORDER.flat()) }),
    rule("no-cycles", {}, { circular: true }),
    rule("src-knows-no-cloud", { path: "^src/" }, { path: "^(providers|aliases)/", pathNot: "^providers/index\\.ts$" }),
    rule(
      "clouds-stand-alone",
      { path: "^providers/([^/]+)/" },
      { path: "^providers/[^/]+/", pathNot: "^providers/$1/" },
    ),
    rule("product-needs-no-tooling", {}, { path: "^(scripts|test)/" }),
  ],
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
