import { expect, test } from 'vitest';
import { sandbox } from '../../../../tests/support/cli.ts';
import { assess, json, READY_SHOP, SHOP } from '../../../../tests/support/repositories.ts';

test('a chain merges overrides by field, keeps what is disabled, and takes the last rate', async () => {
  const report = await assess(
    {
      ...SHOP,
      'p/company.json': `// Ours.\n{ "name": "company", "criteria": { "disable": ["license"], "override": { "readme": { "level": 2, "title": "A" } } }, "thresholds": { "passRate": 1 }, }`,
      'p/team.json': json({
        name: 'team',
        criteria: { override: { readme: { title: 'B' }, license: { level: 3 } } },
        extras: { disable: ['pre-commit'] },
        thresholds: { passRate: 0.5 },
      }),
    },
    { policies: ['p/company.json', './p/team.json'] },
  );
  expect(report.checks.readme).toMatchObject({ level: 2, title: 'B', impact: 'high' });
  expect([report.checks.license, report.checks['pre-commit']]).toEqual([undefined, undefined]);
  expect(report).toMatchObject({ threshold: 0.5, achievedLevel: 2, policies: { chain: ['company', 'team'] } });
});

test('the shipped policies split the pillars, and each can reach level 5', async () => {
  const [ai, health] = [
    await assess(READY_SHOP, { policies: ['ai-only'] }),
    await assess(READY_SHOP, { policies: ['repo-health-only'] }),
  ];
  expect(new Set(ai.criteria.map(({ pillar }) => pillar))).toEqual(new Set(['ai-tooling']));
  expect(health.criteria.filter(({ pillar }) => pillar === 'ai-tooling')).toEqual([]);
  expect([ai.achievedLevel, health.achievedLevel]).toEqual([5, 5]);
});

test('the score weighs failures by impact, and extras do not count', async () => {
  const { 'README.md': _readme, LICENSE: _licence, ...rest } = READY_SHOP;
  const { score, criteria, fixes, achievedLevel } = await assess(rest);
  const counted = criteria.filter(({ status }) => status !== 'skip').length;
  expect(score).toBeCloseTo(1 - (4 + 3) / (5 * counted));
  expect([fixes, achievedLevel]).toEqual([['readme', 'license'], 0]);
});

test("the repository's configuration names policies and areas, and --policy replaces its list", async () => {
  const tree = {
    ...SHOP,
    'team.json': json({ name: 'team' }),
    '.github/agentrc.config.json': json({
      policies: ['./team.json', 'strict'],
      workspaces: [{ name: 'shop', path: 'src', areas: [{ name: 'cart', applyTo: ['cart*'] }] }],
    }),
  };
  const report = await assess(tree, { perArea: true });
  expect(report.policies.chain).toEqual(['team', 'strict']);
  expect(report.areaReports.map(({ area }) => [area.name, area.applyTo])).toEqual([['shop/cart', ['src/cart*']]]);
  expect((await assess(tree, { policies: ['ai-only'] })).policies.chain).toEqual(['ai-only']);
});

test.each([
  [{ criteria: { disable: ['lint-confg'] } }, 5, 'Did you mean lint-config?'],
  [{ criteria: { override: { redme: {} } } }, 5, 'Did you mean readme?'],
  [{ criteria: { override: { readme: { impact: 'hihg' } } } }, 6, 'Did you mean high?'],
  [{ criteria: { override: { readme: { level: 9 } } } }, 6, 'It takes 1, 2, 3, 4, 5.'],
  [{ extras: { disable: ['agent-doc'] } }, 5, 'Did you mean agents-doc?'],
  [{ threshold: {} }, 3, 'Did you mean thresholds?'],
  [{ thresholds: { passRate: 80 } }, 4, 'a number from 0 to 1'],
  [{ criteria: { add: [{ id: 'mine' }] } }, 6, 'Only a JS module'],
  [{ name: 7 }, 2, 'Give it as a string'],
])('the policy %j is refused at line %i', async (policy, line, hint) => {
  const refusal = assess({ 'p.json': json({ name: 'p', ...policy }) }, { policies: ['p.json'] });
  await expect(refusal).rejects.toMatchObject({ exitCode: 2, details: { line, hint: expect.stringContaining(hint) } });
});

const MODULE = `import fs from 'node:fs';
fs.writeFileSync(new URL('ran', import.meta.url), '');
export default { name: 'mine', criteria: { add: [
  { id: 'has-src', title: 'Has src', pillar: 'testing', level: 1, check: async ({ rootFiles }) => ({ status: rootFiles.includes('src') ? 'pass' : 'fail' }) },
  { id: 'starts', scope: 'app', check: (_, app) => ({ status: app.scripts.start ? 'pass' : 'fail', reason: 'No start script.' }) },
] } };`;

test('a module adds checks from the command line, and is never run from the configuration', () => {
  const box = sandbox({
    project: { ...SHOP, 'mine.mjs': MODULE, 'agentrc.config.json': json({ policies: ['./mine.mjs'] }) },
  });
  expect(box.run('readiness')).toMatchObject({ code: 2, stderr: expect.stringContaining('a repository may not run') });
  expect(box.exists('ran')).toBe(false);

  expect(box.json('readiness --policy mine.mjs').data.criteria.slice(-2)).toMatchObject([
    { id: 'has-src', status: 'pass', pillar: 'testing' },
    { id: 'starts', status: 'fail', appFailures: ['shop'] },
  ]);
  expect(box.exists('ran')).toBe(true);
});

test.each([
  ['{ "name": ', 'p.json', /p\.json:1: not valid JSON/],
  ['throw new Error("no")', 'p.cjs', /could not be loaded: no/],
  [
    'module.exports = { name: "p", extras: { add: [{ id: "a", check() { throw new Error("no") } }] } }',
    'p.cjs',
    /the check a failed: no/,
  ],
  [
    'module.exports = { name: "p", extras: { add: [{ id: "a", check: () => ({ status: "passed" }) }] } }',
    'p.cjs',
    /Did you mean pass\?/,
  ],
])('the broken policy %s gets a clear message', (text, file, message) => {
  expect(sandbox({ project: { [file]: text } }).run(`readiness --policy ${file}`)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

test('a policy or a configuration in a code page still counts, and the guess is a fault', async () => {
  const latin1 = (value) => Buffer.from(JSON.stringify(value, null, 1), 'latin1');
  const { policies, faults } = await assess({
    ...SHOP,
    'agentrc.config.json': latin1({ policies: ['team.json'], detailDir: 'détails' }),
    'team.json': latin1({ name: 'équipe' }),
  });
  expect(policies.chain).toEqual(['équipe']);
  expect(faults).toMatchObject([
    { code: 'encoding-guessed', file: 'agentrc.config.json', line: 5 },
    { code: 'encoding-guessed', file: 'team.json', line: 2 },
  ]);
});
