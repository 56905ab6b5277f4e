// Code is loaded late in one way: `require()` or `await import()` inside a function. What either names, be it a module of
// ours or a library, becomes a file of its own in dist/. Everything else is the core, which every run loads.
import fs from 'node:fs';
import path from 'node:path';
import { transform } from 'esbuild';

export const CORE = 'plugport.cjs';

const SOURCE = /[\\/]packages[\\/][\w-]+[\\/]src[\\/].*\.ts$/;
const OURS = /^(?:\.|@plugport\/)/;
const REQUIRE_OURS = /\brequire\(('(?:\.|@plugport\/)[^']+')\)/g;

/** For the tests, whose `require` cannot load TypeScript: each such module is imported at once instead. */
export const viteLateModules = {
  name: 'late-modules',
  enforce: 'pre',
  transform(source, id) {
    const imports = [];
    const code = source.replace(
      REQUIRE_OURS,
      (_, name) => `late${imports.push(`import * as late${imports.length + 1} from ${name};`)}`,
    );
    return SOURCE.test(id) && imports.length > 0 ? { code: code + imports.join('\n'), map: null } : undefined;
  },
};

/** `bundleLibrary` makes a library's own file, and gives its path from dist/. */
export const lateLibraries = (bundleLibrary) => ({
  name: 'late-libraries',
  setup(bundler) {
    bundler.onResolve({ filter: /^[@a-z]/ }, async ({ path: name, kind, importer, resolveDir }) => {
      const isLate = SOURCE.test(importer) && (kind === 'require-call' || kind === 'dynamic-import');
      if (!isLate || OURS.test(name) || name.startsWith('node:')) return undefined;
      return { path: `./${await bundleLibrary(name, resolveDir)}`, external: true };
    });
  },
});

export const lateModules = (main) => ({
  name: 'late-modules',
  setup(bundler) {
    // esbuild splits only at `import()`. `asScripts` turns these back.
    bundler.onLoad({ filter: SOURCE, namespace: 'file' }, ({ path: file }) => ({
      contents: fs.readFileSync(file, 'utf8').replace(REQUIRE_OURS, '__atOnce(import($1))'),
      loader: 'ts',
    }));
    // esbuild gives each file to the set of entries that reach it, which would cut the core into many pieces. So every other
    // entry is made to import the main one, and all that the main one reaches stays together.
    bundler.onResolve({ filter: OURS }, async ({ path: given, kind, resolveDir }) => {
      if (kind !== 'dynamic-import' && kind !== 'entry-point') return undefined;
      const found = await bundler.resolve(given, { resolveDir, kind: 'import-statement' });
      // Its name is made from this path, which must be the same on every machine.
      const name = path.relative(bundler.initialOptions.absWorkingDir, found.path).replaceAll(path.sep, '/');
      return { path: name, namespace: 'part', errors: found.errors };
    });
    bundler.onResolve({ filter: /^core:$/ }, () => ({ path: main, sideEffects: true }));
    bundler.onLoad({ filter: /./, namespace: 'part' }, ({ path: file }) => ({
      contents: `import 'core:';\nexport * from './${file}';`,
      resolveDir: bundler.initialOptions.absWorkingDir,
    }));
  },
});

/** esbuild splits only ES modules, and V8's code can be kept only for scripts. Gives each file's name, code and source map. */
export function asScripts({ outputFiles, metafile }, main, minify) {
  const names = new Map(
    Object.entries(metafile.outputs).map(([file, output]) => [path.basename(file), nameOf(file, output, main)]),
  );
  const renamed = (text) => text.replace(/part-[A-Z0-9]{8}\.cjs/g, (name) => names.get(name) ?? name);
  const options = {
    format: 'cjs',
    target: 'node20',
    minify,
    banner: "'use strict';",
    supported: { 'dynamic-import': false },
  };
  return Promise.all(
    outputFiles.map(async (file) => {
      const name = names.get(path.basename(file.path));
      const text = renamed(file.text).replace(/__atOnce\(import(\("[^"]+"\))\)/g, 'require$1');
      const { code, map } = await transform(text, { ...options, sourcemap: 'external', sourcesContent: false });
      return { name, code: `${code}//# sourceMappingURL=${name}.map\n`, map };
    }),
  );
}

/** A late module's file is named after it, as in `target-kiro-client.cjs`. What several of them share keeps a hash. */
function nameOf(file, { inputs, entryPoint }, main) {
  if (Object.keys(inputs).some((input) => main.endsWith(path.normalize(input)))) return CORE;
  const isLate = entryPoint && path.basename(file).startsWith('part-');
  return isLate
    ? `${entryPoint.replace(/^part:packages\/|\/src|(?:\/index)?\.ts$/g, '').replaceAll('/', '-')}.cjs`
    : path.basename(file);
}
