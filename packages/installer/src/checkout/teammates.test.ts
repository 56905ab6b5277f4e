// Two teammates install, update, uninstall, commit, pull, rebase and switch at random. PLUGPORT_SEEDS=50 plays more games.

import { createHash } from 'node:crypto';
import { editorFor } from '@plugport/utils';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { install, status, uninstall, update } from '../../../../dist/index.js';
import { md } from '../../../../tests/support/cli.ts';
import { installsIn, lockOf } from '../../../../tests/support/lock.mjs';
import { IGNORE_OUTPUT, published, team } from '../../../../tests/support/team.ts';

const NAMES = ['buoy', 'ebb', 'flow'];
const SEEDS = Array.from({ length: Number(process.env.PLUGPORT_SEEDS ?? 1) }, (_, index) => index + 2);
const NOTES = '# Notes\n\nFirst: 0\n\nBetween.\n\nSecond: 0\n';
const OWN = {
  '.codex/config.toml': 'model = "x" # mine\n',
  '.cursor/mcp.json': '{\n  "mcpServers": {\n    "mine": { "command": "mine" }\n  }\n}\n',
  '.cursor/skills/mine/SKILL.md': 'Mine.\n',
};

const MOVES = fc.record({
  who: fc.nat(1),
  what: fc.constantFrom(...'add add add update update remove note merge merge rebase visit'.split(' ')),
  name: fc.constantFrom(...NAMES),
  to: fc.constantFrom(['codex'], ['cursor'], ['codex', 'cursor']),
});

describe.each(['committed', 'ignored'])('with the output %s', (mode) => {
  test.each(SEEDS)(
    'game %i leaves each tree as its lock says, and all else as it was',
    { timeout: 240_000 },
    async (seed) => {
      const game = startGame(mode, seed % 2 === 0);
      for (const [index, move] of fc.sample(MOVES, { seed, numRuns: 24, unbiased: true }).entries()) {
        const mate = game.mates[move.who];
        await PLAYS[move.what](mate, move, game);
        await expectInLine(mate, `move ${index}: ${JSON.stringify(move)}`);
      }

      for (const mate of [...game.mates, game.mates[0]]) await PLAYS.merge(mate);
      const [first, second] = game.mates;
      expect(lockOf(first.project)).toEqual(lockOf(second.project));
      for (const mate of game.mates) {
        await expectInLine(mate, 'at the end');
        await mate.call('uninstall', { plugins: 'all' });
        const notes = NOTES.replace('First: 0', `First: ${first.notes}`).replace(
          'Second: 0',
          `Second: ${second.notes}`,
        );
        expect(mate.files()).toEqual({ ...mate.own, 'AGENTS.md': notes });
      }
    },
  );
});

/** With `crlf`, the second clone converts line ends. */
function startGame(mode, crlf) {
  const join = team({ 'AGENTS.md': NOTES, ...(mode === 'ignored' ? IGNORE_OUTPUT : OWN) });
  const mates = ['First', 'Second'].map((name) => {
    const box = join(`core.autocrlf=${crlf && name === 'Second'}`);
    if (mode === 'ignored') box.write(OWN);
    const files = () =>
      Object.fromEntries(Object.entries(box.files()).map(([file, text]) => [file, text.replaceAll('\r\n', '\n')]));
    const machine = { home: box.home, cwd: box.project, env: box.env };
    const call = async (command, options = {}) => {
      const report = await { install, uninstall, update }[command]({
        machine,
        yes: true,
        scope: 'workspace',
        ...options,
      });
      expect(
        report.results.flatMap(({ conflicts, error }) => error ?? conflicts),
        command,
      ).toEqual([]);
    };
    return { ...box, name, machine, call, files, own: files(), notes: 0 };
  });
  // Every plugin has a skill of the same name.
  const review = (name) => ({ 'skills/review/SKILL.md': md('name: review\ndescription: Reviews', `By ${name}.`) });
  return { mates, plugins: Object.fromEntries(NAMES.map((name) => [name, published(name, review(name))])), version: 1 };
}

const has = (mate, name, to) =>
  lockOf(mate.project).some(({ plugin, target }) => plugin === name && (to?.includes(target) ?? true));

const PLAYS = {
  async add(mate, { name, to }, { plugins }) {
    await mate.call('install', { source: plugins[name].url, to });
  },
  async update(mate, { name }, game) {
    game.plugins[name].release(++game.version);
    if (has(mate, name)) await mate.call('update', { plugin: name });
  },
  async remove(mate, { name, to }) {
    if (has(mate, name, to)) await mate.call('uninstall', { plugin: name, to });
  },
  note(mate) {
    mate.edit('AGENTS.md', new RegExp(`${mate.name}: \\d+`), `${mate.name}: ${++mate.notes}`);
  },
  async merge(mate) {
    const expected = prepare(mate);
    mate.conflicts('merge', '--no-edit', 'origin/main');
    await restore(mate);
    expected();
    mate.push();
  },
  async rebase(mate) {
    mate.commit();
    for (let left = mate.conflicts('pull', '--rebase'); left.length > 0; ) {
      await restore(mate);
      mate.git('add', '-A');
      left = mate.conflicts('-c', 'core.editor=true', 'rebase', '--continue');
    }
    await restore(mate);
    mate.push();
  },
  async visit(mate) {
    mate.commit();
    mate.git('fetch');
    mate.git('switch', '--detach', 'origin/main');
    await restore(mate);
    await expectInLine({ ...mate, notes: '' }, 'on a visit');
    expect([mate.git('diff'), mate.git('ls-files', '--others', '--exclude-standard')]).toEqual(['', '']);
    mate.git('switch', 'main');
    await restore(mate);
  },
};

/** Returns a check that the merge keeps what either side added, and drops what one removed and the other left alone. */
function prepare(mate) {
  mate.commit();
  mate.git('fetch');
  const at = (revision) => {
    const exists = mate.git('ls-tree', revision, 'plugport.lock');
    const installs = exists ? installsIn(mate.git('show', `${revision}:plugport.lock`)) : [];
    return new Map(installs.map((each) => [`${each.plugin} ${each.target}`, JSON.stringify(each)]));
  };
  const [base, ours, theirs] = [mate.git('merge-base', 'HEAD', 'origin/main'), 'HEAD', 'origin/main'].map(at);
  const stays = ([key, text]) => (ours.has(key) && theirs.has(key)) || base.get(key) !== text;
  const keys = [...new Set([...ours, ...theirs].filter(stays).map(([key]) => key))].sort();
  return () => expect(lockOf(mate.project).map((each) => `${each.plugin} ${each.target}`)).toEqual(keys);
}

/** Where there has never been a lock, a bare install asks what to install. */
async function restore(mate) {
  if (mate.git('log', '--oneline', 'HEAD', 'main', '--', 'plugport.lock') || mate.exists('plugport.lock'))
    await mate.call('install');
}

/** Reads the lock and the tree without the product's code. */
async function expectInLine(mate, when) {
  const installs = lockOf(mate.project);
  const files = mate.files();
  const hash = (text) => createHash('sha256').update(text, 'latin1').digest('hex').slice(0, 32);
  const {
    'AGENTS.md': notes,
    '.codex/config.toml': toml,
    '.cursor/mcp.json': mcp,
    'plugport.lock': _,
    '.gitattributes': attributes = '',
    ...rest
  } = files;
  const hashes = (tree) =>
    Object.fromEntries(
      Object.entries(tree).flatMap(([name, text]) =>
        /^\.\w+\/hooks\.json|^AGENTS|\.toml$|^\.cursor\/mcp/.test(name) ? [] : [[name, hash(text)]],
      ),
    );
  expect(hashes(rest), when).toEqual(Object.assign(hashes(mate.own), ...installs.map((each) => each.files)));

  expect(attributes.match(/\w+(?=-help)/g)?.sort() ?? [], when).toEqual(installs.map(({ plugin }) => plugin));

  const of = (target, spell) =>
    installs
      .filter((each) => each.target === target)
      .map(({ plugin, version }) => spell(plugin, Number.parseInt(version, 10)));
  const serversIn = (table = {}) =>
    Object.entries(table)
      .map(([name, { args }]) => `${name} ${args}`)
      .sort();
  const server = (plugin, version) => `${plugin}-docs v${version}`;
  expect(serversIn(editorFor('.toml').parse(toml).mcp_servers), when).toEqual(of('codex', server));
  expect(serversIn(JSON.parse(mcp).mcpServers), when).toEqual([...of('cursor', server), 'mine undefined']);
  expect(mcp.match(/-docs/g) ?? [], when).toHaveLength(of('cursor', server).length);
  for (const target of ['codex', 'cursor']) {
    const text = files[`.${target}/hooks.json`] ?? '{}';
    const [guards] = text.match(/plugport:PreToolUse[^"]*/g) ?? [''];
    expect(text.match(/plugport:PreToolUse/g)?.length ?? 0, when).toBeLessThan(2);
    expect(guards.match(/\w+(?=@)/g) ?? [], when).toEqual(of(target, (plugin) => plugin));
  }
  const blocks = new Set(
    installs.flatMap(
      (each) => each.blocks?.map(() => `Rule ${Number.parseInt(each.version, 10)} of ${each.plugin}`) ?? [],
    ),
  );
  expect(notes.match(/Rule \d+ of \w+/g)?.sort() ?? [], when).toEqual([...blocks].sort());
  expect([notes, toml], when).toEqual([
    expect.stringContaining(`${mate.name}: ${mate.notes}`),
    expect.stringContaining(OWN['.codex/config.toml']),
  ]);
  expect(notes, when).not.toContain('<<<<<<<');
  expect(await status({ machine: mate.machine }), when).toMatchObject({ exitCode: 0 });
}
