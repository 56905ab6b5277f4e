// What plugport keeps in the user's cache folder changes how long a run takes, and nothing else.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, cliSandbox, md } from '../support/cli.ts';
import { writeTree } from '../support/folders.ts';
import { remote } from '../support/git.ts';
import { FULL, small } from '../support/plugins.ts';
import { EVERY_TARGET } from '../support/targets.ts';

const cacheOf = (box, kind) => path.join(box.home, '.cache/plugport', kind);
const onlyFile = (folder) => path.join(folder, fs.readdirSync(folder)[0]);

/** A copy of the build under another id, whose prompts differ. */
function laterBuild(box) {
  const dist = path.join(box.root, 'later');
  fs.cpSync(path.dirname(CLI), dist, { recursive: true });
  const [, id] = /BUILD = '(\w+)'/.exec(fs.readFileSync(CLI, 'utf8'));
  for (const file of fs.readdirSync(dist).flatMap((name) => (name.endsWith('.cjs') ? path.join(dist, name) : []))) {
    const text = fs.readFileSync(file, 'utf8');
    fs.writeFileSync(
      file,
      text.replaceAll(id, '0'.repeat(id.length)).replaceAll('disable-model-invocation', 'disable-model-invocations'),
    );
  }
  return path.join(dist, 'cli.cjs');
}

describe("V8's code", () => {
  /** For the core, and then each part that the run loads: whether V8 was handed cached code, and took it. */
  const takenBy = (box, words) => {
    const spy = `const vm = require('node:vm'); const { Script } = vm;
      vm.Script = class extends Script { constructor(...args) { super(...args); console.error(this.cachedDataRejected === false); } };`;
    writeTree(box.root, { 'spy.cjs': spy });
    const { stderr } = box.ok(words, { node: ['--require', path.join(box.root, 'spy.cjs')] });
    return stderr.trim().split('\n').map(JSON.parse);
  };
  const usesCache = (box) => takenBy(box, 'targets')[0];

  test('is not shipped, is saved by the first run that writes, and is used from then on', () => {
    expect(fs.readdirSync(path.dirname(CLI)).filter((name) => name.includes('cache'))).toEqual([]);
    const box = cliSandbox({ plugin: small('tide') });
    for (const words of ['--version', 'check ../plugin', 'convert ../plugin --to kiro --dry-run']) box.ok(words);
    expect([usesCache(box), fs.readdirSync(box.home)]).toEqual([false, []]);
    box.ok('convert ../plugin --to kiro');
    expect([usesCache(box), fs.statSync(onlyFile(cacheOf(box, 'compiled'))).mode & 0o777]).toEqual([true, 0o600]);
  });

  test("covers each target's part, and keeps one when another is added", () => {
    const box = cliSandbox({ plugin: small('tide') });
    const dryRun = (target) => takenBy(box, `convert ../plugin --to ${target} --dry-run`);
    box.ok('convert ../plugin --to kiro');
    expect(dryRun('gemini')).toContain(false);
    box.ok('convert ../plugin --to gemini');
    for (const taken of ['kiro', 'gemini'].map(dryRun))
      expect([taken.length > 1, taken.includes(false)]).toEqual([true, false]);
  });

  test.each([
    ['cut short', (file) => fs.truncateSync(file, 5000)],
    ['changed', (file) => fs.writeFileSync(file, fs.readFileSync(file).fill(7, 9000, 9100))],
    ['writable by others', (file) => fs.chmodSync(file, 0o666)],
    ['a link', (file) => [fs.renameSync(file, `${file}-real`), fs.symlinkSync(`${file}-real`, file)]],
  ])('is passed over when it is %s, and made again', (_, damage) => {
    const box = cliSandbox({ plugin: small('tide') });
    box.ok('convert ../plugin --to kiro');
    damage(onlyFile(cacheOf(box, 'compiled')));
    expect(usesCache(box)).toBe(false);
    box.ok('uninstall tide');
    expect(usesCache(box)).toBe(true);
  });

  test('a cache folder that cannot be made costs nothing but time', () => {
    const box = cliSandbox({ plugin: small('tide'), home: { '.cache': 'a file' } });
    expect(box.ok('convert ../plugin --to kiro').stderr + box.ok('status').stderr).toBe('');
  });
});

describe('known plans', () => {
  const CONVERT = `convert ../plugin --to ${EVERY_TARGET}`;
  // Converting a hook reads its bridge from the build.
  const converts = (box, words) => {
    writeTree(box.root, { 'spy.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).join()));` });
    return box.ok(words, { node: ['--require', path.join(box.root, 'spy.cjs')] }).stderr.includes('dialect');
  };

  test('spare status and a rerun the conversion', () => {
    const box = cliSandbox({ plugin: FULL });
    const words = ['convert ../plugin --to kiro,codex', 'status', 'convert ../plugin --to kiro,codex', 'update'];
    expect(words.map((each) => converts(box, each))).toEqual([true, false, false, false]);
  });

  test.each([
    ['nothing changed', () => {}],
    ['a prompt changed', (box) => writeTree(box.plugin, { 'commands/plan.md': md('description: Plans anew') })],
    ['a side file changed', (box) => writeTree(box.plugin, { 'skills/table/run.sh': 'echo new\n' })],
    ["a source's script lost its mode", (box) => fs.chmodSync(path.join(box.plugin, 'skills/table/run.sh'), 0o644)],
    ['a file was deleted', (box) => fs.rmSync(path.join(box.project, '.kiro/skills/table/SKILL.md'))],
    ['a file was edited', (box) => writeTree(box.project, { '.kiro/skills/table/SKILL.md': 'Mine.\n' })],
    ['a script lost its mode', (box) => fs.chmodSync(path.join(box.project, '.kiro/skills/table/run.sh'), 0o644)],
    ['another instructions file appeared', (box) => writeTree(box.project, { 'AGENTS.override.md': 'Mine.\n' })],
    ['the notes were damaged', (box) => fs.truncateSync(onlyFile(cacheOf(box, 'plans')), 3000)],
  ])('change no report when %s', (_, change) => {
    const box = cliSandbox({ plugin: FULL });
    box.ok(CONVERT);
    change(box);
    const reports = () => [box.json(`${CONVERT} --dry-run`), box.json('status').installs.map(({ state }) => state)];
    const withNotes = reports();
    fs.rmSync(cacheOf(box, 'plans'), { recursive: true });
    expect(withNotes).toEqual(reports());
  });
});

describe('status names why an install is behind', () => {
  const TYPED = { ...small('tide'), 'commands/tide-go.md': md('description: Goes\ndisable-model-invocation: true') };
  const causeIn = (box, options) => box.json('status', options).installs[0].cause;

  test('a newer plugport, for a folder and for a pinned repository', () => {
    for (const source of ['../plugin', remote(TYPED).url]) {
      const box = cliSandbox({ plugin: TYPED });
      box.ok(`install ${source} --to cursor`);
      const cli = laterBuild(box);
      expect([causeIn(box), causeIn(box, { cli })]).toEqual([undefined, 'plugport']);
      expect(box.run('status', { cli })).toMatchObject({ code: 1, stdout: expect.stringContaining('newer plugport') });
      box.ok('install', { cli });
      box.ok('status', { cli });
    }
  });

  test('its source', () => {
    const box = cliSandbox({ plugin: TYPED });
    box.ok('convert ../plugin --to cursor');
    writeTree(box.plugin, { 'commands/tide-go.md': md('description: Goes on') });
    expect(causeIn(box)).toBe('source');
  });

  test("the user's own files", () => {
    const box = cliSandbox({ plugin: { 'rules/always.md': 'Be brief.\n' } });
    box.ok('convert ../plugin --to codex');
    writeTree(box.project, { 'AGENTS.override.md': 'Mine.\n' });
    expect(causeIn(box)).toBe('surroundings');
  });
});
