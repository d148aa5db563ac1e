import { execFileSync } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { basename, dirname, resolve } from "node:path";
import { build } from "rolldown";
import type { Plugin, RolldownOutput } from "rolldown";
import { thirdPartyNotices } from "./notices.js";

const require = createRequire(import.meta.url);
const INLINE = /\?inline$/;
const bundles: RolldownOutput[] = [];

async function forBrowser(path: string): Promise<string> {
  if (path.endsWith(".css")) return readFile(path, "utf8");
  const page = await build({ input: path, write: false, output: { format: "iife", minify: true } });
  bundles.push(page);
  return page.output[0].code;
}

/** `import text from "./file?inline"` gives that file, ready for a browser, as a string. */
const inline: Plugin = {
  name: "inline",
  load: {
    filter: { id: INLINE },
    handler: async (id) => ({ code: (await forBrowser(id.replace(INLINE, ""))).trim(), moduleType: "text" }),
  },
};

/** Importing a `*.worker.ts` file gives a function that calls it in a worker thread. See src/net/worker.ts. */
const workers: Plugin = {
  name: "workers",
  load: {
    filter: { id: /\.worker\.ts$/ },
    async handler(input) {
      // Held as a string, it needs no file of its own, so it also works in the executable and in others' bundles.
      const worker = await build({
        input,
        write: false,
        platform: "node",
        treeshake: { moduleSideEffects: false },
        transform: { target: "node20" },
        output: { format: "cjs", minify: true, comments: false, codeSplitting: false },
      });
      bundles.push(worker);
      const [starter, source] = [resolve("src/net/worker.ts"), worker.output[0].code];
      return `import { startWorker } from ${JSON.stringify(starter)}; export default startWorker(${JSON.stringify(source)});`;
    },
  },
};

const DATA_FILE = /^\.\/[\w-]+\.data\.json$/;

/**
 * The providers' data stays JSON files, which V8 reads much faster than the same data as code.
 * They are loaded with `require`, which a program that bundles this package can follow.
 */
const dataAsFiles: Plugin = {
  name: "data-as-files",
  load: {
    filter: { id: /[\\/](providers[\\/]\w+|aliases[\\/]terraform)[\\/][\w-]+\.json$/ },
    async handler(id) {
      const name = `${basename(dirname(id))}-${basename(id, ".json")}.data.json`;
      const source = JSON.stringify(JSON.parse(await readFile(id, "utf8")));
      this.emitFile({ type: "asset", fileName: `chunks/${name}`, source });
      return { code: `export default require("./${name}");`, moduleType: "js" };
    },
  },
};

/** Commander loads node:child_process at once, to run subcommands as other programs. We have none such. */
const commanderWithoutChildren: Plugin = {
  name: "commander-without-children",
  transform: {
    filter: { id: /commander.lib.command\.js$/ },
    handler: (code) => code.replace("require('node:child_process')", "undefined"),
  },
};

/** A chunk that calls `import()` cannot start from bytecode, and Node's built-in modules need no such call. */
const builtInsByRequire: Plugin = {
  name: "built-ins-by-require",
  renderChunk: (code) => code.replace(/\bimport\(("node:[\w/]+"|"crypto")\)/g, "Promise.resolve(require($1))"),
};

// Every dependency is bundled: users download only the parts in use, and a run loads only the chunks that it needs.
bundles.push(
  await build({
    input: { "chunks/main": "src/cli/main.ts", library: "src/index.ts" },
    platform: "node",
    external: DATA_FILE,
    makeAbsoluteExternalsRelative: false,
    resolve: {
      mainFields: ["module", "main"],
      // The Discovery client needs only this, and not the sign-in libraries that the package's index loads.
      alias: { "googleapis-common": require.resolve("googleapis-common/build/src/apirequest.js") },
    },
    transform: { target: "node20" },
    plugins: [inline, workers, dataAsFiles, commanderWithoutChildren, builtInsByRequire],
    output: {
      dir: "dist",
      // Starting Node's loader for ES modules would slow every run down.
      format: "cjs",
      entryFileNames: "[name].cjs",
      chunkFileNames: "chunks/[name]-[hash].cjs",
      // Names stay, since the SDKs tell errors apart by their classes' names.
      minify: { mangle: false, compress: false },
      comments: false,
    },
  }),
);

// The launcher is built apart, so that it shares no chunk with the code that it loads.
bundles.push(
  await build({
    input: "src/cli/launch/package.ts",
    platform: "node",
    output: { dir: "dist", format: "cjs", entryFileNames: "disco.cjs", chunkFileNames: "chunks/[name]-[hash].cjs" },
  }),
);

// The library's entry is an ES module. It shares its chunks, and so its registry, with the command.
// The names are spelt out, since from Node 23 on `export *` would add one called "module.exports".
const exported = Object.keys(require("../../dist/library.cjs") as object).join(", ");
await writeFile("dist/index.js", `export { ${exported} } from "./library.cjs";\n`);

const modules = bundles.flatMap(({ output }) =>
  output.flatMap((file) => (file.type === "chunk" ? file.moduleIds : [])),
);
await writeFile("dist/THIRD-PARTY-NOTICES.txt", await thirdPartyNotices(modules));

const tsc = require.resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "-p", "tsconfig.types.json"], { stdio: "inherit" });
