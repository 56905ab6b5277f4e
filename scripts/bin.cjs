#!/usr/bin/env node
// Compiling the bundle is about a third of a short run, so the code that V8 made for it is kept in the user's cache folder.
const fs = require('node:fs');
const path = require('node:path');

const BUILD = '__BUILD__';
const bundle = path.join(__dirname, 'plugport.cjs');
const [command = '', ...words] = process.argv.slice(2);
const MOST_USES = 24;
const KEPT_FILES = 4;

// Source maps apply only to what Node itself loads.
const isDebugging = Boolean(process.env.PLUGPORT_DEBUG);
if (isDebugging) process.setSourceMapsEnabled?.(true);

// All output is written by then, so there is no need to wait for V8's background work.
(isDebugging || process.versions.bun ? require(bundle).main() : runCompiled()).then(() => process.exit());

async function runCompiled() {
  const file = cacheFile();
  const saved = readCache(file);
  const scripts = new Map();
  const wroteFiles = await requireCompiled(saved?.code ?? {}, scripts)('./plugport.cjs').main();

  // V8 compiles a function when it is first called, so each new kind of run adds to the file. A run that changes nothing
  // else leaves the cache alone too.
  const isAccepted = saved && ![...scripts.values()].some((script) => script.cachedDataRejected);
  const uses = isAccepted ? saved.uses : [];
  const use = [command, words[words.indexOf('--to') + 1 || -1]].join(' ').slice(0, 200);
  if (!wroteFiles || uses.includes(use) || uses.length >= MOST_USES || !isOwnPlace(file)) return;
  const code = isAccepted ? saved.code : {};
  for (const [name, script] of scripts) code[name] = script.createCachedData();
  writeCache(file, [...uses, use], code);
}

/**
 * A `require` that starts the core and its parts from V8's saved `code`, and notes them in `scripts`. It remembers its
 * answers, since each of the bundle's modules asks for `node:path` anew, and Node's own look-up is slow.
 */
function requireCompiled(code, scripts) {
  const known = new Map();
  return function load(name) {
    if (known.has(name)) return known.get(name).exports;
    if (!/^\.\/(?:[\w-]+\.cjs|scripts\/[\w-]+\.json)$/.test(name))
      return known.set(name, { exports: require(name) }).get(name).exports;
    const filename = path.join(__dirname, name);
    const text = fs.readFileSync(filename, filename === bundle ? 'latin1' : 'utf8');
    const part = { exports: {}, loaded: true };
    require.cache[filename] = part;
    known.set(name, part);
    // The runtime's scripts are JSON, which Node's own loader takes milliseconds to find and read.
    if (name.endsWith('.json')) return Object.assign(part, { exports: JSON.parse(text) }).exports;
    const source = `(function (module, exports, require) {${text}\n})`;
    const script = new (require('node:vm').Script)(source, { filename, cachedData: code[name] });
    scripts.set(name, script);
    script.runInThisContext()(part, part.exports, load);
    return part.exports;
  };
}

function cacheFile() {
  const { XDG_CACHE_HOME: given = '' } = process.env;
  const base = path.isAbsolute(given) ? given : path.join(require('node:os').homedir(), '.cache');
  return path.join(base, 'plugport', 'compiled', `${BUILD}-${process.version}-${process.platform}-${process.arch}`);
}

/** V8 runs these bytes unchecked, so they must be whole, and nobody else may have been able to write them. */
function readCache(file) {
  let descriptor;
  try {
    descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW | fs.constants.O_NONBLOCK);
    if (!isPrivate(fs.fstatSync(descriptor))) return undefined;
    const bytes = fs.readFileSync(descriptor);
    const newline = bytes.indexOf('\n');
    const { uses, sum, lengths } = JSON.parse(bytes.toString('utf8', 0, newline));
    let rest = bytes.subarray(newline + 1);
    if (sum !== checksum(lengths, rest)) return undefined;
    const code = {};
    for (const [name, length] of lengths) [code[name], rest] = [rest.subarray(0, length), rest.subarray(length)];
    return { uses, code };
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function isPrivate({ uid, mode }) {
  return !process.getuid || (uid === process.getuid() && (mode & 0o022) === 0);
}

function checksum(lengths, bytes) {
  return require('node:crypto').createHash('sha256').update(`${BUILD}${lengths}`).update(bytes).digest('hex');
}

/** Root must not leave folders in another user's home, as it would under sudo. */
function isOwnPlace(file) {
  let folder = path.dirname(file);
  while (!fs.existsSync(folder) && folder !== path.dirname(folder)) folder = path.dirname(folder);
  return !process.getuid || fs.statSync(folder, { throwIfNoEntry: false })?.uid === process.getuid();
}

function writeCache(file, uses, code) {
  const folder = path.dirname(file);
  const temporary = `${file}.${process.pid}`;
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const lengths = Object.entries(code).map(([name, bytes]) => [name, bytes.length]);
    const bytes = Buffer.concat(Object.values(code));
    const head = Buffer.from(`${JSON.stringify({ uses, lengths, sum: checksum(lengths, bytes) })}\n`);
    fs.writeFileSync(temporary, Buffer.concat([head, bytes]), { mode: 0o600, flag: 'wx' });
    fs.renameSync(temporary, file);
    const age = (name) => -fs.statSync(path.join(folder, name)).mtimeMs;
    const newestFirst = fs.readdirSync(folder).sort((a, b) => age(a) - age(b));
    for (const name of newestFirst.slice(KEPT_FILES)) fs.rmSync(path.join(folder, name), { force: true });
  } catch {
    // A read-only or full disk only costs speed. Half a file has a name that is never read, and goes with the old ones.
  }
}
