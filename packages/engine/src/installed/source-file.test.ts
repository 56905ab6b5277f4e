import path from 'node:path';
import { expect, test } from 'vitest';
import { md, sandbox } from '../../../../tests/support/cli.ts';
import { writeTree } from '../../../../tests/support/folders.ts';
import { guarded, published } from '../../../../tests/support/team.ts';

const edit = (box, file, change) => writeTree(box.project, { [file]: change(box.read(file)) });

const PLUGIN = guarded('ebb', 1, {
  'rules/second.md': 'Second rule.\n',
  'agents/helper.md': md('name: helper\ndescription: Helps', 'Help.'),
  'agents/helper.cursor.md': md('name: helper\ndescription: Helps', 'Help in Cursor.'),
});

test.each([
  ['.codex/skills/ebb-help/SKILL.md', 'Help', 'skills/ebb-help/SKILL.md'],
  ['.codex/skills/ebb-help/run.sh', 'ran', 'skills/ebb-help/run.sh'],
  ['.codex/agents/helper.toml', 'Help.', 'agents/helper.md'],
  ['.cursor/agents/helper.md', 'in Cursor', 'agents/helper.cursor.md'],
  ['.cursor/mcp.json', 'v1', '.mcp.json'],
  ['AGENTS.md', 'Second', 'rules/second.md'],
  ['.plugport/plugins/ebb/words', 'forbid', 'words'],
])('for an edit of %s, status names the source', (output, word, source) => {
  const box = sandbox({ plugin: PLUGIN });
  box.ok('convert ../plugin --to codex,cursor');
  edit(box, output, (text) => text.replace(word, 'Mine'));
  const named = box.json('status').installs.flatMap(({ modified }) => modified.map(({ sourceFile }) => sourceFile));
  expect(new Set(named)).toEqual(new Set([path.join(box.plugin, source)]));
  expect(box.run('status').stdout).toMatch(new RegExp(`its source is\\s+\\S*plugin/${source}`));
});

test('a fetched source has no file to edit', () => {
  const box = sandbox();
  box.ok(published('ebb').add);
  edit(box, '.codex/skills/ebb-help/SKILL.md', (text) => `${text}Mine.\n`);
  expect(box.json('status --to codex').installs[0].modified).toEqual([{ path: expect.stringContaining('SKILL.md') }]);
});
