import { expect, test } from 'vitest';
import { assess, json, SHOP } from '../../../../tests/support/repositories.ts';

const BASE = {
  ...SHOP,
  Makefile: 'deploy:\n\t./deploy\n',
  '.gitignore': 'src/cache/\n',
  'docs/guide.md': 'How to use the shop.\n',
  'web/package.json': json({ name: 'web', scripts: { dev: 'vite' }, devDependencies: { format: '^1' } }),
  'web/src/pages/home.tsx': 'export default 1;\n',
};
const faultsOf = async (tree) =>
  (await assess({ ...BASE, ...tree })).faults.map(({ code, file, line }) => `${code} ${file}:${line}`);

test('what is gone is reported with its line', async () => {
  const lines = [
    ['stale-path', 'Totals are in `src/basket.ts`.'],
    ['stale-path', 'Never edit `src/legacy/`.'],
    ['stale-path', 'See [the plan](docs/plan.md#goals).'],
    ['stale-path', '@docs/style.md'],
    ['stale-path', 'Run `node src/seed.js --all`.'],
    ['stale-glob', 'Queries are in `src/**/*.sql`.'],
    ['stale-command', 'Run `npm run lnit`.'],
    ['stale-command', 'Run `CI=1 pnpm test:e2e`.'],
    ['stale-command', 'Run `pnpm build && make release`.'],
    ['stale-command', 'Run `just test`.'],
    ['', '```sh'],
    ['stale-command', '$ pnpm run migrate  # first'],
    ['', '```'],
  ];
  expect(await faultsOf({ 'AGENTS.md': lines.map(([, text]) => text).join('\n\n') })).toEqual(
    lines.flatMap(([code], index) => (code ? `${code} AGENTS.md:${index * 2 + 1}` : [])),
  );
});

test('what only looks like a path or a task is let pass', async () => {
  const text = [
    'Use `read/write` locks, push to `origin/main`, and import `node:fs/promises`, `@shop/ui` or `web/client`.',
    'In the web app, pages are in `src/pages/`. The cart is `src/cart`, `src/cart.js` or `src/cart.ts:12`.',
    'Name tests `src/<name>.test.ts`, `src/foo.test.ts` or `src/MyThing.ts`.',
    'Keep helpers apart, e.g. `src/money.ts`.',
    'Create `docs/release.md` for a release.',
    'The old `src/basket.ts` was removed.',
    'Results go to `src/cache/last.json`, `web/dist/app.js` and `src/.env.local`.',
    'The server repo has `docs/api.md`. See [the site](https://example.com/docs/x.md) or [below](#tests).',
    'Run `pnpm install`, `pnpm add zod`, `pnpm dev`, `pnpm exec tsc`, `make -C web deploy VAR=1 -n`.',
    'Run `pnpm run <script>`, `bun test`, `pnpm test -o src/report.xml`, and never `npm run release`.',
    '<!-- `src/gone.ts` -->',
    '```\nsrc/\n  orders/list.ts\nmake sure that it builds\n```',
    "```ts\nimport x from 'src/gone';\n```",
  ].join('\n\n');
  expect(await faultsOf({ 'AGENTS.md': text, 'test/fixtures/app/AGENTS.md': 'Run `npm run gone`.' })).toEqual([]);
});

test('a Makefile that includes others may have any target', async () => {
  expect(await faultsOf({ Makefile: 'include common/rules\n', 'AGENTS.md': 'Run `make release`.' })).toEqual([]);
});

test('a nested file is read from its own folder', async () => {
  expect(await faultsOf({ 'web/AGENTS.md': 'See `src/pages/home.tsx`.\n\nSee `src/pages/cart.tsx`.' })).toEqual([
    'stale-path web/AGENTS.md:3',
  ]);
});

test('a glob is stale when its rule can never apply, or its folder is gone', async () => {
  const rule = (frontmatter) => `---\n${frontmatter}\n---\nKeep it short and plain.\n`;
  expect(
    await faultsOf({
      '.cursor/rules/fine.mdc': rule('globs: *.ts,**/*.{js,vue}'),
      '.cursor/rules/python.mdc': rule('description: Python\nglobs: **/*.py'),
      '.github/instructions/api.instructions.md': rule('applyTo: "src/**,server/**"'),
      'agentrc.config.json': json({ areas: [{ name: 'mobile', applyTo: 'mobile/**' }] }),
    }),
  ).toEqual([
    'stale-glob .cursor/rules/python.mdc:3',
    'stale-glob .github/instructions/api.instructions.md:2',
    'stale-glob agentrc.config.json:4',
  ]);
});

const RULES = 'Prices are in cents.\nNever round twice.\nKeep handlers thin.\nLog with pino.\n';

test.each([
  ['a link', { link: 'AGENTS.md' }, 'pass', []],
  ['an import', '@AGENTS.md\n\nPlan before you edit.\n', 'pass', []],
  ['a pointer', 'Read AGENTS.md first.\n', 'pass', []],
  ['a copy with its own title', `# Claude\n\n${RULES}`, 'pass', []],
  ['a copy that has drifted', RULES.replace('cents', 'euros'), 'fail', ['copy-drifted CLAUDE.md:1']],
  ['another text', 'Use tabs for everything.\n', 'fail', []],
])('a second instruction file that is %s', async (_, second, status, faults) => {
  const tree = { 'AGENTS.md': RULES, 'CLAUDE.md': second };
  expect((await assess(tree)).statuses['instructions-consistency']).toBe(status);
  expect(await faultsOf(tree)).toEqual(faults);
});
