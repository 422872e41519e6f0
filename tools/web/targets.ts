/** Bundles the TypeScript, and lays out each artifact. */

import { createHash } from "node:crypto";
import { copyFile, mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { basename } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import type { Files } from "../../web/src/python/downloads.ts";
import * as words from "../../web/src/words/verifier.ts";
import { languageFiles, writeManifestLocales, writeScripts } from "./languages.ts";
import { LEAN_SCRIPT, type PythonFiles } from "./python.ts";

const LICENCES = ["LICENSE", "build/THIRD_PARTY_NOTICES.txt"];
const TRUST_LISTS = "build/c2pa-lists.json";
const PAGES = ["image", "options", "panel", "popup", "signed", "welcome"];
/**
 * Chromium starts a service worker sooner if it is no module. Pyodide would refuse such a worker,
 * for want of an `import()` that a bundle does not need.
 */
const AS_CLASSIC_SCRIPT = {
  "import.meta.url": "location.href",
  "globalThis.importScripts": "undefined",
};

export async function buildEmbed(python: PythonFiles): Promise<void> {
  const outdir = "dist/web";
  const entryPoints = {
    aicpm: "web/src/embed/loader.ts",
    "aicpm-page": "web/src/embed/main.ts",
    "aicpm-routes": "web/src/embed/routes.ts",
    "aicpm-worker": "web/src/python/worker.ts",
    verifier: "web/src/verifier/main.ts",
  };
  const PYTHON_FILES = JSON.stringify(await describe(python.runtime));
  const bundleAs = (name: string) =>
    bundle({ outdir, entryPoints, define: { PYTHON_FILES, BUILD: JSON.stringify(name) } });
  // The build is named after what it is without a name.
  await bundleAs("");
  const scripts = await describe(Object.keys(entryPoints).map((name) => `${outdir}/${name}.js`));
  await bundleAs(nameOf({ ...scripts, ...(await describe(languageFiles)) }));
  await copyInto(`${outdir}/languages`, languageFiles);
  await bundleStyles(outdir);
  await copyInto(outdir, [TRUST_LISTS, ...LICENCES]);
  await writeFile(`${outdir}/index.html`, await verifierPage());
  const [report, api] = await Promise.all(
    ["report", "api"].map((name) => readFile(`web/src/${name}.ts`, "utf8")),
  );
  await writeFile(`${outdir}/aicpm.d.ts`, `${report}\n${api?.replace(/^import .*\n/m, "")}`);
  await copyInto(`${outdir}/python`, python.runtime);
}

/** What it says where no script runs has to stand in the file. */
async function verifierPage(): Promise<string> {
  return (await readFile("web/src/verifier/index.html", "utf8"))
    .replace("{cannotRun}", words.cannotRun())
    .replace("{needsServer}", words.needsServer({ scheme: "<code>file://</code>" }))
    .replace("{runServer}", words.runServer({ command: "<code>python3 -m http.server</code>" }));
}

/** CommonJS, which both kinds of test file can load. The release puts it beside the embed. */
export async function buildPlaywrightHelper(): Promise<void> {
  const outdir = "dist/playwright";
  await bundle({ outdir, entryPoints: ["web/src/playwright/engine.ts"] });
  await bundle({
    outfile: `${outdir}/index.cjs`,
    entryPoints: ["web/src/playwright/index.ts"],
    platform: "node",
    format: "cjs",
    minify: false,
    external: ["@playwright/test", "./engine.js"],
  });
  await copyInto(outdir, ["verifier/aicpm/_readers/read_page.js"]);
  const types = await readFile("web/src/playwright/api.ts", "utf8");
  const shipped = types.replace(
    '"../report.ts"',
    '"../aicpm.js" with { "resolution-mode": "import" }',
  );
  await writeFile(`${outdir}/index.d.cts`, shipped);
}

export async function buildWordPressEditor(): Promise<void> {
  const entryPoints = {
    editor: "integrations/wordpress/editor/main.ts",
    media: "integrations/wordpress/media/main.ts",
  };
  await bundle({ outdir: "dist/wordpress", entryPoints, format: "iife" });
  await writeScripts("dist/wordpress/languages");
}

export async function buildExtension(browser: string, python: PythonFiles): Promise<void> {
  const outdir = `dist/extension/${browser}`;
  await bundle({
    outdir,
    entryPoints: { background: "extension/src/background/main.ts" },
    define: {
      STOCK_PACKAGES: JSON.stringify(python.packages ?? null),
      PYTHON_BUILD: JSON.stringify(nameOf(await describe(python.runtime))),
      ...(!python.packages && AS_CLASSIC_SCRIPT),
    },
    format: python.packages ? "esm" : "iife",
    plugins: [python.packages ? besideTheBundle : leanPyodide],
  });
  await bundle({ outdir, entryPoints: PAGES.map((name) => `extension/src/pages/${name}.ts`) });
  const shell = await readFile("extension/page.html", "utf8");
  for (const name of PAGES) {
    await writeFile(`${outdir}/${name}.html`, shell.replaceAll("{name}", name));
  }
  const contentScripts = ["early", "sentinel", "page", "media"].map(
    (name) => `extension/src/content/${name}.ts`,
  );
  await bundle({ outdir, entryPoints: contentScripts, format: "iife" });
  await bundleStyles(outdir);
  await copyInto(outdir, [TRUST_LISTS, ...LICENCES]);

  const statics = (await readdir("extension/static")).filter((name) => !name.endsWith(".svg"));
  await copyInto(
    outdir,
    statics.map((name) => `extension/static/${name}`),
  );
  await copyInto(`${outdir}/python`, python.runtime.concat(python.snapshot ?? []));
  await copyInto(`${outdir}/languages`, languageFiles);
  const manifest = {
    ...(await readJson("extension/manifest.json")),
    ...(await writeManifestLocales(`${outdir}/_locales`)),
    version: await packageVersion(),
    ...(await readJson(`extension/manifest.${browser}.json`)),
  };
  await writeFile(`${outdir}/manifest.json`, `${JSON.stringify(manifest, null, 2)}\n`);
}

async function bundle(options: BuildOptions): Promise<void> {
  await build({
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2024",
    loader: { ".css": "text" },
    external: ["node:*", "ws"], // Pyodide imports these only under Node
    plugins: [leanPyodide],
    logLevel: "error",
    ...options,
  });
}

async function bundleStyles(outdir: string): Promise<void> {
  await build({ entryPoints: ["web/src/ui/pages.css"], bundle: true, minify: true, outdir });
}

/** Pyodide names its CDN as a default. We never use it, and ship no address of remote code. */
const leanPyodide: Plugin = {
  name: "lean-pyodide",
  setup({ onLoad, onResolve }) {
    onResolve({ filter: /^pyodide\/pyodide\.asm\.mjs$/ }, () => ({ path: LEAN_SCRIPT }));
    onLoad({ filter: /pyodide\.mjs$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replaceAll(
        "https://cdn.jsdelivr.net/",
        "about:blank#",
      ),
    }));
  },
};

const besideTheBundle: Plugin = {
  name: "beside-the-bundle",
  setup({ onResolve }) {
    onResolve({ filter: /^pyodide(\/pyodide\.asm\.mjs)?$/ }, ({ path }) => ({
      path: `./python/${path === "pyodide" ? "pyodide.mjs" : basename(path)}`,
      external: true,
    }));
  },
};

async function describe(paths: string[]): Promise<Files> {
  const entries = paths.map(async (path) => {
    const data = await readFile(path);
    return [
      basename(path),
      { bytes: data.length, sha256: createHash("sha256").update(data).digest("hex") },
    ];
  });
  return Object.fromEntries(await Promise.all(entries));
}

function nameOf(files: Files): string {
  return createHash("sha256").update(JSON.stringify(files)).digest("hex").slice(0, 12);
}

async function copyInto(folder: string, files: string[]): Promise<void> {
  await mkdir(folder, { recursive: true });
  await Promise.all(files.map((file) => copyFile(file, `${folder}/${basename(file)}`)));
}

async function readJson(path: string): Promise<object> {
  return JSON.parse(await readFile(path, "utf8"));
}

async function packageVersion(): Promise<string> {
  const version = /__version__ = "(.+)"/.exec(await readFile("verifier/aicpm/__init__.py", "utf8"));
  if (!version?.[1]) throw new Error("aicpm/__init__.py has no __version__.");
  return version[1];
}
