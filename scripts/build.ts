import { execFileSync } from "node:child_process";
import { rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { relative, resolve } from "node:path";
import { build } from "esbuild";
import type { Plugin } from "esbuild";
import { thirdPartyNotices } from "./notices.js";

const pageInputs: string[] = [];

/** `import text from "./file?inline"` bundles that file for the browser, and gives the result as a string. */
const inlineForBrowser: Plugin = {
  name: "inline-for-browser",
  setup(bundler) {
    bundler.onResolve({ filter: /\?inline$/ }, ({ path, resolveDir }) => ({
      path: relative(".", resolve(resolveDir, path.replace("?inline", ""))),
      namespace: "inline",
    }));
    bundler.onLoad({ filter: /./, namespace: "inline" }, async ({ path }) => {
      const page = await build({
        entryPoints: [path],
        bundle: true,
        minify: true,
        write: false,
        metafile: true,
        target: "es2022",
      });
      pageInputs.push(...Object.keys(page.metafile.inputs));
      return { contents: page.outputFiles[0]?.text.trim(), loader: "text" };
    });
  },
};

await rm("dist", { recursive: true, force: true });

// Every dependency is bundled: users download only the parts in use, and a run loads only the chunks that it needs.
const { metafile } = await build({
  entryPoints: { disco: "src/cli/main.ts", index: "src/index.ts" },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  // Identifiers stay, since the SDKs tell errors apart by their class names.
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: "none",
  // For the CommonJS among the dependencies.
  banner: {
    js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);',
  },
  define: { __filename: "import.meta.url" },
  plugins: [inlineForBrowser],
  metafile: true,
});

await writeFile(
  "dist/THIRD-PARTY-NOTICES.txt",
  await thirdPartyNotices([...Object.keys(metafile.inputs), ...pageInputs]),
);

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "-p", "tsconfig.types.json"], { stdio: "inherit" });
