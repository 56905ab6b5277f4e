// Every command has the same view of a project's files, and of what each client loads of them.
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { sandbox } from '../../../../tests/support/cli.ts';
import { git, remote } from '../../../../tests/support/git.ts';
import { filesHolding } from '../../../../tests/support/imports.ts';
import { TARGETS } from '../../../../tests/support/targets.ts';

const reaching = (box, id, options) => {
  const { loaded, scoped } = box.json('readiness', options).data.clients.find(({ target }) => target === id);
  return [...loaded, ...scoped].map(({ file }) => file);
};

describe.each(['a clone', 'a linked work tree'])('in %s', (where) => {
  test('converting, importing and readiness see the files that git lists', () => {
    const box = sandbox();
    remote(
      { '.gitignore': 'Build/\ngen/\n', 'CLAUDE.md': 'Top.', 'build/CLAUDE.md': 'Built.', 'gen/CLAUDE.md': 'Made.' },
      box.project,
    );
    git(box.project, 'add', '--force', 'gen');
    git(box.project, 'commit', '--message', 'Force');
    const options = { cwd: where === 'a clone' ? box.project : path.join(box.root, 'linked') };
    if (where !== 'a clone') git(box.project, 'worktree', 'add', options.cwd);

    const files = ['CLAUDE.md', 'build/CLAUDE.md', 'gen/CLAUDE.md'];
    expect(reaching(box, 'claude', options)).toEqual(files);
    const { components } = box.json('import --dry-run', options);
    expect(components.map(({ sources }) => sources[0].file).sort()).toEqual(files);
    const { results } = box.json('convert . --to kiro --dry-run', options);
    expect(results[0].components.map(({ key }) => key)).toEqual(['rules/build', 'rules/gen']);
  });
});

test.each(TARGETS.map(({ id }) => id))(
  '%s gets a copy of a nested AGENTS.md just when readiness says that it lacks it',
  (id) => {
    const box = sandbox({ project: { 'sub/AGENTS.md': 'Mind the tide.' } });
    const loadsIt = reaching(box, id).includes('sub/AGENTS.md');
    box.ok(`convert . --from agents --to ${id}`);
    expect(filesHolding(box, 'Mind the tide.').length > 1).toBe(!loadsIt);
    if (id === 'kiro' || id === 'pi') expect(loadsIt).toBe(id === 'kiro');
  },
);

test.each(['codex', 'pi', 'codex,gemini,droid,opencode,cursor,copilot'])(
  'where CLAUDE.md is a link to AGENTS.md, a rule reaches %s, and no client twice',
  (to) => {
    const box = sandbox({
      project: { 'AGENTS.md': 'Ours.\n', 'CLAUDE.md': { link: 'AGENTS.md' }, '.claude/rules/r.md': 'Mind the tide.' },
    });
    const { results } = box.json(`convert . --to ${to}`);
    expect(results.flatMap(({ conflicts }) => conflicts)).toEqual([]);
    expect(box.read('AGENTS.md')).toBe('Ours.\n');
    for (const { target, changes } of results) {
      const carriers = changes.filter(({ path: file, part }) => !part && box.read(file).includes('Mind the tide.'));
      // Copilot reads .claude/rules by itself.
      expect(carriers, target).toHaveLength(target === 'copilot' ? 0 : 1);
    }
    expect(box.json('readiness').data.clients.flatMap(({ twice }) => twice)).toEqual([]);
    box.ok('status');
  },
);
