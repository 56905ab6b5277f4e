// `import script from './bridge.ts?script'` gives a function that returns that module, bundled, for installing in a client.
// The script is minified, and its exports become the variable `plugport`. With `?part` it is a readable CommonJS file of the
// runtime. The build and the tests share this one implementation.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { bundlePart } from './runtime-part.mjs';

const SUFFIX = /\?(?:script|part)$/;
const bundlerFor = (id) => (id.endsWith('?part') ? bundlePart : bundleScript);
// The scripts that hold an MCP library are stored compressed, to keep the package small.
const PACK_FROM = 100_000;

/** For the build. Each script becomes a file beside the bundle, through `emit`, and is read when it is first needed. */
export const esbuildEmbed = (emit, inputs) => ({
  name: 'embed-script',
  setup(bundler) {
    bundler.onResolve({ filter: SUFFIX }, async ({ path, resolveDir, kind }) => {
      const found = await bundler.resolve(path.replace(SUFFIX, ''), { resolveDir, kind });
      return { path: found.path, errors: found.errors, suffix: SUFFIX.exec(path)[0] };
    });
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path, suffix }) => {
      if (!suffix) return undefined;
      const name = `scripts/${path
        .split(/[\\/]packages[\\/]/)
        .at(-1)
        .replace(/\W+src\W|\W(?!ts$)/g, '-')
        .replace(/\.ts$/, '.json')}`;
      const script = await bundlerFor(suffix)(path, inputs);
      const isLarge = script.length > PACK_FROM;
      emit(name, JSON.stringify(isLarge ? gzipSync(script).toString('base64') : script));
      const stored = `require('./${name}')`;
      const unpacked = `require('node:zlib').gunzipSync(Buffer.from(${stored}, 'base64')).toString()`;
      return { contents: `let text;\nexport default () => (text ??= ${isLarge ? unpacked : stored});`, loader: 'js' };
    });
    bundler.onResolve({ filter: /^\.\/scripts\/.*\.json$/ }, () => ({ external: true }));
  },
});

export const viteEmbed = {
  name: 'embed-script',
  enforce: 'pre',
  async resolveId(id, importer) {
    if (!SUFFIX.test(id)) return undefined;
    const found = await this.resolve(id.replace(SUFFIX, ''), importer);
    return found.id + SUFFIX.exec(id)[0];
  },
  async load(id) {
    return SUFFIX.test(id)
      ? `export default () => ${JSON.stringify(await bundlerFor(id)(id.replace(SUFFIX, '')))};`
      : undefined;
  },
};

/** Adds the files that went into the script to `inputs`, for the list of licences. */
async function bundleScript(entry, inputs = []) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
    metafile: true,
    entryPoints: [entry],
    bundle: true,
    write: false,
    format: 'iife',
    globalName: 'plugport',
    platform: 'node',
    target: 'node18',
    minify: true,
    lineLimit: 160,
    tsconfigRaw: {},
    alias: { '@modelcontextprotocol/server/_shims': './packages/server/src/sdk-shims.ts' },
  });
  inputs.push(...Object.keys(metafile.inputs));
  return outputFiles[0].text;
}
