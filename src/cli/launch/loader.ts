import { isAscii } from "node:buffer";
import Module from "node:module";
import { join, sep } from "node:path";
import { Script } from "node:vm";

/** The built command, in `dist/chunks`. */
export const MAIN_CHUNK = "main.cjs";

/**
 * The folder in `dist` with the bytecode for this exact Node, since V8's own check would accept another release's.
 * Each file in it holds a chunk's source, followed by the bytecode that V8 made from that source.
 */
export const BYTECODE_FOLDER = `bytecode-${process.version}-${process.platform}-${process.arch}`;

/** The files of `dist`, on disk or inside the executable. */
export interface BuiltFiles {
  root: string;
  /** Takes a path such as `chunks/main.cjs`. Gives undefined if there is no such file. */
  read: (path: string) => Buffer | undefined;
  /** Loads Node's built-in modules. */
  require: (id: string) => unknown;
  /** Node's table of loaded files. A plugin that imports the library must get the chunks that the command has. */
  loaded: NodeJS.Dict<NodeJS.Module>;
}

type ChunkFunction = (exports: unknown, require: unknown, module: Module, filename: string, dirname: string) => void;

/** `_compile` is how `require` runs a file's text. Node has no public way that also lets the file use `import()`. */
type CompilingModule = Module & { _compile(source: string, filename: string): void };

/** Latin-1 is the same as UTF-8 for ASCII, and much faster to decode. */
function textOf(source: Buffer): string {
  return source.toString(isAscii(source) ? "latin1" : "utf8");
}

export function compileChunk(source: Buffer, filename: string, cachedData?: Buffer): Script {
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${textOf(source)}\n})`;
  return new Script(wrapped, { filename, cachedData });
}

/** Gives a `require` for the chunks that uses their bytecode, where the build has stored any. */
export function chunkLoader(files: BuiltFiles, compile = storedScript): (name: string) => unknown {
  const folder = join(files.root, "chunks");
  // The chunks are all in one folder, so they name each other as "./name".
  const require = (id: string): unknown => (id.startsWith("./") ? load(id.slice(2)) : files.require(id));

  function load(name: string): unknown {
    const filename = folder + sep + name;
    const earlier = files.loaded[filename];
    if (earlier) return earlier.exports;

    const source = files.read(`chunks/${name}`);
    if (!source) throw new Error(`Cannot find module '${filename}'`);
    const module = (files.loaded[filename] = new Module(filename) as CompilingModule);
    module.filename = filename;
    module.require = require;

    if (name.endsWith(".json")) {
      module.exports = JSON.parse(textOf(source)) as unknown;
    } else {
      const run = compile(files, name, source)?.runInThisContext() as ChunkFunction | undefined;
      if (run) run(module.exports, require, module, filename, folder);
      else module._compile(textOf(source), filename);
    }
    module.loaded = true;
    return module.exports;
  }
  return load;
}

function storedScript(files: BuiltFiles, name: string, source: Buffer): Script | undefined {
  const stored = files.read(`${BYTECODE_FOLDER}/${name}`);
  // V8 compares only the source's length, so it would run the old code of a chunk that someone has patched.
  if (!stored?.subarray(0, source.length).equals(source)) return undefined;
  return compileChunk(source, name, stored.subarray(source.length));
}
