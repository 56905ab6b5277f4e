import { expect, test } from 'vitest';
import { manifest, md, sandbox } from '../../../tests/support/cli.ts';
import { writeTree } from '../../../tests/support/folders.ts';

const SKILL = { 'skills/tide-table/SKILL.md': md('name: tide-table\ndescription: Tides', 'Look up high water.') };
const command = (body, fields = '') => ({
  'commands/tide-table.md': md(`description: Show the tides\n${fields}`, body),
});
const namesIn = ({ results }) => results[0].components.flatMap(({ name }) => name ?? []).sort();
const convert = (tree, flags = '') =>
  namesIn(sandbox({ plugin: { ...manifest('harbour'), ...tree } }).json(`convert ../plugin --to codex${flags}`));

test.each([
  'Invoke the harbour:tide-table skill and follow it exactly as presented to you',
  '# Tide Table\n\nShow the tides\n\n**Arguments:** $ARGUMENTS\n\nUse the `tide-table` skill with these arguments.',
  '@${CLAUDE_PLUGIN_ROOT}/skills/tide-table/SKILL.md',
  'Look up high water.',
])('a command that says %j is folded into its skill', (body) => {
  expect(convert({ ...SKILL, ...command(body) })).toEqual(['tide-table']);
});

test.each([
  ['Use the tide-table skill in metres.', ''],
  ['Do not use the tide-table skill.', ''],
  ['Use the skill.', ''],
  ['Use the tide-table skill.', 'context: fork'],
])('one that says %j with the fields %j is kept', (body, fields) => {
  expect(convert({ ...SKILL, ...command(body, fields) })).toEqual(['tide-table', 'tide-table-2']);
});

test('the pointer stays when the skill is not asked for', () => {
  expect(convert({ ...SKILL, ...command('Use the tide-table skill.') }, ' --only commands')).toEqual(['tide-table']);
});

test('a command that was numbered takes the plain name once its skill only points to it', () => {
  const box = sandbox({ plugin: { ...manifest('harbour'), ...SKILL, ...command('Look up low water.') } });
  box.ok('convert ../plugin --to codex');
  writeTree(box.plugin, {
    'skills/tide-table/SKILL.md': md('description: Tides', 'Run the /harbour:tide-table command.'),
  });

  const { findings } = box.json('update').results[0];

  expect(findings).toContainEqual(expect.objectContaining({ code: 'namesake-folded', component: 'skills/tide-table' }));
  expect(box.read('.codex/skills/tide-table/SKILL.md')).toContain('Look up low water.');
  expect(box.exists('.codex/skills/tide-table-2')).toBe(false);
});

test.each([
  ['', 3],
  ['Answer in French.', 6],
])('wordy pointers from one template are folded, unless they add %j', (more, count) => {
  const stub = (name) =>
    `# Shortcut\n\nKept so that \`${name}\` stays cheap to list.\n\n1. Open \`skills/${name}/SKILL.md\`.\n2. Hand it this: $ARGUMENTS\n\n${more}`;
  const files = ['ebb', 'flow', 'slack'].flatMap((name) => [
    [`commands/${name}.md`, md('description: A shortcut', stub(name))],
    [`skills/${name}/SKILL.md`, md(`name: ${name}\ndescription: Tides`, `Measure the ${name}.`)],
  ]);
  expect(convert(Object.fromEntries(files))).toHaveLength(count);
});
