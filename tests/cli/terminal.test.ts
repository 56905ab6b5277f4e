// Questions, in a terminal of 80 by 24.
import { describe, expect, test } from 'vitest';
import { cliSandbox } from '../support/cli.ts';
import { writeTree } from '../support/folders.ts';
import { remote } from '../support/git.ts';
import { FULL, inFolder, marketplace, small } from '../support/plugins.ts';
import { hasScript, inTerminal } from '../support/terminal.ts';

const DOWN = '\x1b[B';

describe.runIf(hasScript)('in a terminal', () => {
  test('there is colour, unless NO_COLOR is set', async () => {
    const runs = await Promise.all([{}, { NO_COLOR: '1' }].map((env) => inTerminal(cliSandbox(), 'targets', [], env)));
    expect(runs.map(({ raw }) => raw.includes('\x1b['))).toEqual([true, false]);
  });

  test.each([
    ['y', 0, true],
    ['n', 1, false],
  ])('the plugin and the tool are picked, and the answer %s settles the commands', async (answer, code, installed) => {
    const entries = ['tide', 'other'].map((name) => ({ name, source: `./${name}` }));
    const { url, first } = remote({
      ...marketplace('m', entries),
      ...inFolder('tide', FULL),
      ...inFolder('other', small('other')),
    });
    const box = cliSandbox({ home: { '.kiro/': '' } });
    const result = await inTerminal(box, `install ${url}`, [
      ['Which ones?', ' \r'],
      ['Which tools?', '\r'],
      ['run these commands?', answer],
    ]);
    expect([result.code, box.exists('.kiro/skills/table'), result.overflows]).toEqual([code, installed, []]);
    const question = result.asked[2].visible.replace(/\s+/g, ' ');
    expect(question).toContain(`tide 1.0.0 from ${url} at ${first.slice(0, 7)}`);
    expect(question).toContain('guard.sh');
  });

  test('the question on an update names the files that changed', async () => {
    const { url, commit } = remote(FULL);
    const box = cliSandbox();
    box.ok(`install ${url} --to kiro --yes`);
    const next = commit({ 'guard.sh': 'exit 0\n', 'lib.sh': '', 'rules/always.md': 'Be kind.\n' }, [
      'skills/table/run.sh',
    ]);
    const { code, asked } = await inTerminal(box, 'update', [['run these commands?', 'y']]);
    expect([code, asked[0].visible.includes(next.slice(0, 7))]).toEqual([0, true]);
    expect(asked[0].visible.match(/(?:changed|added|removed) .*/g)).toEqual([
      'changed guard.sh',
      'added lib.sh',
      'removed skills/table/run.sh',
    ]);
  });

  test.each([
    ['at once', ' \r', ['plugin-0']],
    ['after a search', 'plugin-37 \r', ['plugin-37']],
    ['after a search of two words', 'many 37 \r', ['plugin-37']],
    ['after an arrow key', ` ${DOWN} \r`, ['plugin-0', 'plugin-1']],
  ])('a long list fits the screen, and Space selects %s', async (_, keys, picked) => {
    const box = cliSandbox();
    const names = Array.from({ length: 40 }, (_, index) => `plugin-${index}`);
    const description = 'Looks after a great many things, and says so at length. '.repeat(4);
    writeTree(
      box.plugin,
      marketplace(
        'm',
        names.map((name) => ({ name, description, source: `./${name}` })),
      ),
    );
    for (const name of names) writeTree(box.plugin, inFolder(name, small(name)));
    const { asked } = await inTerminal(box, 'install ../plugin --to kiro', [['Enter', keys]]);
    expect([asked[0].text, asked[0].overflows]).toEqual([asked[0].visible, []]);
    expect(box.json('list').installs.map(({ plugin }) => plugin)).toEqual(picked);
  });

  test.each([
    ['\r', ['workspace', 'workspace']],
    [`${DOWN} `, ['global', 'global']],
    [`${DOWN}${DOWN}\r`, ['workspace', 'global']],
  ])('the scope is asked for when the defaults differ (%j)', async (keys, scopes) => {
    const box = cliSandbox({ plugin: small('tide') });
    const { overflows } = await inTerminal(box, 'install ../plugin --to kiro,codex', [['usual', keys]]);
    const { installs } = box.json('list');
    expect(['kiro', 'codex'].map((id) => installs.find(({ target }) => target === id).scope)).toEqual(scopes);
    expect(overflows).toEqual([]);
  });

  test.each(['--to kiro,cursor', '--to kiro,codex -g', '--to kiro,codex --yes'])(
    'nothing is asked with %s',
    async (flags) => {
      const { code, text } = await inTerminal(cliSandbox({ plugin: small('tide') }), `install ../plugin ${flags}`);
      expect([code, text.includes('?')]).toEqual([0, false]);
    },
  );
});
