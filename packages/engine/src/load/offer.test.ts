import { expect, test } from 'vitest';
import { manifest, sandbox } from '../../../../tests/support/cli.ts';
import { forge, keysIn, namesIn, skillsAt } from '../../../../tests/support/forge.ts';
import { inFolder, marketplace, small } from '../../../../tests/support/plugins.ts';

test('a marketplace that is a plugin too gives the entry of that name, as in Claude Code', () => {
  const box = sandbox({
    plugin: {
      ...manifest('tide'),
      ...marketplace('market', [{ name: 'tide', source: './plugin' }]),
      ...skillsAt('skills/stray', 'source/skills/a'),
      ...inFolder('plugin', { ...manifest('tide'), ...skillsAt('skills/a', 'skills/b') }),
    },
  });
  const report = box.json('install ../plugin --to cursor');
  expect([keysIn(report), report.results[0].source.entry]).toEqual([['skills/a', 'skills/b'], 'tide']);
  expect(report.notices.join()).toContain('skills/stray');
  expect(JSON.stringify([report.notices, report.results[0].findings])).not.toMatch(/skills\/[ab]\b/);
});

test('an entry that cannot be fetched is named, and the rest is installed and served', () => {
  const entries = [
    { name: 'gone', source: { source: 'github', repo: 'acme/gone' } },
    { name: 'here', source: './here' },
  ];
  const box = sandbox({
    home: forge().home,
    plugin: { ...marketplace('market', entries), ...inFolder('here', small('here')) },
  });

  expect(box.json('install ../plugin --plugin all --to cursor --strict').exitCode).toBe(1);
  expect(box.json('install ../plugin --plugin gone,here --to cursor').exitCode).toBe(3);
  expect(box.snapshot().project).toEqual({});

  const { exitCode, notices } = box.json('install ../plugin --plugin all --to cursor');
  expect([exitCode, notices]).toEqual([3, [expect.stringMatching(/^gone was left out: cannot fetch/)]]);
  expect(namesIn(box, '.cursor/skills')).toEqual(['here-go']);
  expect(box.json('serve ../plugin --plugin all')).toMatchObject({ exitCode: 0, units: { commands: 1 }, notices });
});
