// @ts-check
// Run by scripts/bundle.py, which gives the job on standard input and takes the files from standard output.
// All that a start needs becomes one chunk. A module that is loaded later keeps its address, and takes what it shares
// from that chunk, so each store exists once.
import { readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { transformSync } from "@babel/core";
import { build } from "esbuild";

/** @type {{root: string, entry: string, styles: string[], panels: string[], sources: string[]}} */
const { root, entry, styles, panels, sources } = JSON.parse(readFileSync(0, "utf8"));

/** @param {string} name */
const read = (name) => readFileSync(join(root, name), "utf8");

const COMMON = /** @type {const} */ ({
  absWorkingDir: root,
  outdir: root,
  bundle: true,
  minify: true,
  write: false,
  metafile: true,
  charset: "utf8",
  legalComments: "none", // they are in vendor/licenses
  target: ["safari15.4", "chrome105", "firefox121"],
});

const modules = sources.filter((name) => name.endsWith(".js"));
/** A module that is loaded by name has the end of its path in a string, as in `module="picker/place.js"`. */
const quoted = modules.flatMap((name) => [...read(name).matchAll(/"(\w[\w/-]*\.js)"/g)].map(([, path]) => `/${path}`));
const named = modules.filter((name) => quoted.some((path) => `/${name}`.endsWith(path)));

/** @type {import("esbuild").Plugin} */
const doors = {
  name: "doors",
  // esbuild gives a chunk to each set of entries that share a module. Every entry imports the app, so all share it.
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\.js$/ }, ({ kind, path, resolveDir }) => {
      if (kind !== "entry-point" && kind !== "dynamic-import") return undefined;
      return { namespace: "door", path: relative(root, resolve(resolveDir, path)) };
    });
    onLoad({ filter: /./, namespace: "door" }, ({ path }) => {
      const lines = [`import "./${entry}";`, `export * from "./${path}";`];
      if (/\bexport default\b|\bas default\b/.test(read(path))) lines.push(`export { default } from "./${path}";`);
      return { contents: lines.join("\n"), resolveDir: root };
    });
  },
};

/** @type {import("esbuild").Plugin} */
const templates = {
  name: "templates",
  // htm's own compiler turns each `html` template into calls of Preact, so that a phone need not parse it.
  setup({ onLoad }) {
    const module = join(root, "vendor/preact.js");
    const htm = { pragma: "$h", import: { module, export: "h" }, useNativeSpread: true };
    const options = { babelrc: false, configFile: false, plugins: [["babel-plugin-htm", htm]] };
    onLoad({ filter: /\.js$/, namespace: "file" }, ({ path }) => {
      const text = readFileSync(path, "utf8");
      if (!text.includes("html`")) return undefined;
      return { contents: `${transformSync(text, { ...options, filename: path })?.code}` };
    });
  },
};

const scripts = await build({
  ...COMMON,
  entryPoints: [...new Set([entry, ...panels, ...named])].map((name) => ({ in: `./${name}`, out: name.slice(0, -3) })),
  format: "esm",
  splitting: true,
  chunkNames: "js/chunks/[hash]", // as deep as js/core/html.js, whose `asset` finds files from its own address
  plugins: [doors, templates],
});
const sheets = await build({
  ...COMMON,
  entryPoints: sources.filter((name) => name.endsWith(".css")),
  outbase: root,
  external: ["*.png", "#*"],
});

/** @param {string} name @returns {string[]} */
const importedBy = (name) => scripts.metafile.outputs[name].imports
  .filter(({ kind }) => kind === "import-statement")
  .flatMap(({ path }) => [path, ...importedBy(path)]);

const atStart = [...new Set([entry, ...importedBy(entry), ...styles])];
/** Chrome compiles a file that starts so on another thread, and not function by function while the medic waits. */
const COMPILE_HINT = "//# allFunctionsCalledOnLoad\n";
const inlined = Object.values(sheets.metafile.inputs).flatMap(({ imports }) => imports.map(({ path }) => path));
const files = [...scripts.outputFiles, ...sheets.outputFiles]
  .map(({ path, text }) => [relative(root, path), text])
  .map(([name, text]) => [name, importedBy(entry).includes(name) ? COMPILE_HINT + text : text])
  .filter(([name]) => !inlined.includes(name))
  .sort(([a], [b]) => (a < b ? -1 : 1));
process.stdout.write(JSON.stringify({ at_start: atStart, files: Object.fromEntries(files) }));
