// What the built CLI loads, and what it shows of a failure.

import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cliSandbox } from '../support/cli.ts';
import { writeTree } from '../support/folders.ts';
import { FULL } from '../support/plugins.ts';
import { EVERY_TARGET } from '../support/targets.ts';

const LIST_LOADED = `process.on('exit', () => require('node:fs').writeFileSync(__dirname + '/loaded', Object.keys(require.cache).join('\\n')));`;

test.each([
  ['convert ../plugin --to kiro', ['kiro']],
  ['convert ../plugin --to codex,pi', ['codex', 'pi']],
  [`convert ../plugin --to ${EVERY_TARGET}`, EVERY_TARGET.split(',').sort()],
])('%s loads no other target, no reader and no other command', (words, ids) => {
  const box = cliSandbox({ plugin: FULL });
  writeTree(box.root, { 'preload.cjs': LIST_LOADED });
  box.ok(words, { node: ['--require', path.join(box.root, 'preload.cjs')] });
  const loaded = fs.readFileSync(path.join(box.root, 'loaded'), 'utf8').split('\n');
  // A late module's file has its name. What several of them share is a part.
  const modules = loaded.flatMap(
    (file) => /[\\/]dist[\\/](?!part-|cli\.|plugport\.)([\w-]+)\.cjs$/.exec(file)?.[1] ?? [],
  );
  expect(modules.sort()).toEqual(ids.map((id) => `target-${id}-client`));
});

test("PLUGPORT_DEBUG shows a failure's place in the source", () => {
  const { stderr } = cliSandbox().run('convert . --to nowhere', { env: { PLUGPORT_DEBUG: '1' } });
  expect(stderr).toMatch(/at findTarget \(.*packages\/engine\/src\/choose\/targets\.ts:\d+/);
});
