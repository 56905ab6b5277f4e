// Two teammates change the project's own plugins at random, and merge with plain git. PLUGPORT_SEEDS=50 plays more games.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { manifest, md } from '../../../../tests/support/cli.ts';
import { inFolder, servers, small } from '../../../../tests/support/plugins.ts';
import { guarded, team } from '../../../../tests/support/team.ts';

const SEEDS = Array.from({ length: Number(process.env.PLUGPORT_SEEDS ?? 1) }, (_, index) => index + 1);
const TO = '--to codex,cursor,copilot';

// Each text that a move edits is `<its name>-v<number>`.
const always = (name) => ({ [`rules/${name}.md`]: `Follow ${name}-v0.\n` });
const scoped = (name) => ({ [`rules/${name}.md`]: md(`paths: ["${name}/**"]`, `Follow ${name}-v0.`) });
const skill = (name) => ({ [`skills/${name}/SKILL.md`]: md(`name: ${name}\ndescription: Helps`, `Do ${name}-v0.`) });
const agent = (name) => ({ [`agents/${name}.md`]: md(`name: ${name}\ndescription: Works`, `Be ${name}-v0.`) });
const script = (name) => ({ [`lib/${name}.sh`]: `echo ${name}-v0\n` });

const componentsOf = (plugin, kinds) => ({
  ...Object.assign(
    {},
    ...Object.entries(kinds).flatMap(([kind, make]) => [1, 2].map((n) => make(`${plugin}-${kind}${n}`))),
  ),
  ...servers(
    Object.fromEntries([1, 2].map((n) => [`${plugin}${n}`, { command: 'docs', args: [`${plugin}-server${n}-v0`] }])),
  ),
});

// The second has a hook, so its whole tree is copied.
const SOURCES = {
  ...inFolder('plugins/house', { ...manifest('house'), ...componentsOf('house', { always, scoped, skill, agent }) }),
  ...inFolder('plugins/gate', {
    ...guarded('gate'),
    ...componentsOf('gate', { always, scoped, skill, agent, script }),
  }),
};

const EDITS = Object.entries(SOURCES).flatMap(([file, content]) =>
  (JSON.stringify(content).match(/[\w-]+(?=-v0)/g) ?? []).map((name) => ({ what: 'edit', file, name })),
);
const ADDITIONS = ['house', 'gate'].flatMap((plugin) =>
  [always, scoped, skill, agent].map((make) => ({
    what: 'addComponent',
    plugin,
    make,
    name: `${plugin} ${make.name}`,
  })),
);
const MOVE = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...EDITS) },
  { weight: 2, arbitrary: fc.constantFrom(...ADDITIONS) },
  { weight: 1, arbitrary: fc.constant({ what: 'addPlugin', name: 'a plugin' }) },
);
const PAIRS = fc.tuple(MOVE, MOVE).filter(([a, b]) => a.what !== 'edit' || a !== b);

/** `word` is new. Those of one round differ in their last letter, so they are neighbours by name. */
const PLAYS = {
  edit(mate, { file, name }, word) {
    mate.edit(file, new RegExp(`${name}-v\\w+`), `${name}-v${word}`);
    mate.ok('update');
  },
  addComponent(mate, { plugin, make }, word) {
    mate.write(inFolder(`plugins/${plugin}`, make(word)));
    mate.ok('update');
  },
  addPlugin(mate, _, word) {
    mate.write(inFolder(`plugins/${word}`, { ...small(word), ...skill(`${word}-more`), ...scoped(`${word}-rule`) }));
    mate.ok(`convert plugins/${word} --to cursor,copilot`);
  },
};

function startGame() {
  const join = team({ ...SOURCES, 'AGENTS.md': '# Notes\n', '.gitattributes': '*.png binary\n' });
  const first = join();
  for (const plugin of ['house', 'gate']) first.ok(`convert plugins/${plugin} ${TO}`);
  first.push();
  return [first, join()];
}

function playRound([first, second], moves, round) {
  const when = `round ${round}: ${moves.map(({ what, name }) => `${what} ${name}`).join(', ')}`;
  for (const [index, mate] of [first, second].entries()) {
    PLAYS[moves[index].what](mate, moves[index], `new${round}${'ab'[index]}`);
    mate.commit();
  }
  first.git('push');
  const conflicts = second.conflicts('pull', '--no-rebase', '--no-edit');
  // Two new rules or agents can meet at one spot of a file that holds several.
  const mayConflict = moves.every(({ what }) => what === 'addComponent') ? /^AGENTS\.md$|^\.plugport\// : /^$/;
  expect(
    conflicts.filter((file) => !mayConflict.test(file)),
    when,
  ).toEqual([]);
  if (conflicts.length === 0) expect(second.run('status'), when).toMatchObject({ code: 0 });

  const merged = second.files();
  second.ok('install');
  const mended = second.files();
  const changed = Object.keys({ ...merged, ...mended }).filter((file) => merged[file] !== mended[file]);
  expect(changed, when).toEqual(conflicts);
  expect(second.run('status'), when).toMatchObject({ code: 0 });
  second.push();
  first.git('pull');
}

describe('independent changes merge without a conflict in the lock', { timeout: 240_000 }, () => {
  test.each(SEEDS)('in game %i', (seed) => {
    const mates = startGame();
    for (const [round, moves] of fc.sample(PAIRS, { seed, numRuns: 10, unbiased: true }).entries())
      playRound(mates, moves, round);
  });

  test('where they are next to each other', () => {
    const mates = startGame();
    const edits = (stem) => EDITS.filter(({ name }) => name.startsWith(stem));
    const rounds = [
      ...['house-always', 'gate-scoped', 'gate-skill', 'gate-server', 'gate-script'].map(edits),
      ...ADDITIONS.slice(4).map((move) => [move, move]),
      [{ what: 'addPlugin' }, { what: 'addPlugin' }],
    ];
    for (const [round, moves] of rounds.entries()) playRound(mates, moves, round);
  });
});

test.each(['house-always1', 'house-scoped1', 'gate-scoped2'])(
  'an edit to the rule %s changes one line of the lock for each of its files, and its digest',
  (rule) => {
    const [mate] = startGame();
    PLAYS.edit(
      mate,
      EDITS.find(({ name }) => name === rule),
      '1',
    );
    const outputs = mate.git('diff', '--name-only', '--', ':!plugins', ':!plugport.lock').split('\n');
    const lines = outputs.length + 1;
    expect(mate.git('diff', '--numstat', 'plugport.lock')).toBe(`${lines}\t${lines}\tplugport.lock`);
  },
);

test('a component that one branch adds for a tool that the other takes out is cleared away by an install', () => {
  const [first, second] = startGame();
  first.ok('uninstall house --to copilot');
  first.push();
  PLAYS.addComponent(second, ADDITIONS[2], 'fresh');
  second.commit();
  expect(second.conflicts('pull', '--no-rebase', '--no-edit')).toEqual([]);
  expect(second.run('status').stdout).toContain('.github/skills/fresh/SKILL.md');
  second.ok('install');
  expect(['.github', '.cursor'].map((tool) => second.exists(`${tool}/skills/fresh`))).toEqual([false, true]);
  second.ok('status');
});
