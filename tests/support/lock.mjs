// Reads a version 2 lock without the product's code, as one record for each plugin and target.
import fs from 'node:fs';
import path from 'node:path';

/** A hash as the lock spells it. */
export const packed = (hex) => Buffer.from(hex, 'hex').toString('base64url');

export const pluginsIn = (lock) => lock.plugins.filter((item) => typeof item !== 'number');

/** `files` maps paths to hashes in hex. Files that are digested section by section are in `divided`. */
export function installsIn(text) {
  const plugins = pluginsIn(JSON.parse(text)).sort((a, b) => (a.plugin < b.plugin ? -1 : 1));
  return plugins.flatMap(({ targets, components, ...common }) =>
    Object.entries(targets).map(([label, own]) => ({
      ...common,
      ...own,
      target: label.replace(/#.*/, ''),
      ...claimsOf(label, components),
    })),
  );
}

export function lockOf(folder) {
  const file = path.join(folder, 'plugport.lock');
  return fs.existsSync(file) ? installsIn(fs.readFileSync(file, 'utf8')) : [];
}

function claimsOf(label, components) {
  const claims = { files: {}, divided: [], executable: [], entries: [], blocks: [] };
  for (const [group, lines] of components.flatMap((item) => Object.entries(item))) {
    for (const [short, values] of Object.entries(lines).filter(([key]) => !key.startsWith('#'))) {
      const file = decodeURIComponent(short.replace('*', encodeURIComponent(group.replace(/^.*?\//, ''))));
      for (const value of [values].flat()) {
        if (typeof value === 'string') addFile(claims, label, file, value.split(' '));
        else if (value.for.split(',').includes(label))
          claims[value.block ? 'blocks' : 'entries'].push({ ...value, for: label, file });
      }
    }
  }
  return claims;
}

function addFile(claims, label, file, words) {
  const folder = /\.(\w+)\//.exec(file)?.[1];
  const owners = { plugport: label, github: 'copilot', factory: 'droid', agents: 'antigravity' };
  const targets = words[1]?.length === 22 ? words.shift() : (owners[folder] ?? folder);
  if (!targets.split(',').includes(label)) return;
  if (words.includes('section')) claims.divided.push(file);
  else claims.files[file] = Buffer.from(words[0], 'base64url').toString('hex');
  if (words.includes('executable')) claims.executable.push(file);
}
