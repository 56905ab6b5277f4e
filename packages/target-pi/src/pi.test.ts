import { describe, expect, test } from 'vitest';
import { splitMarkdown } from '../../../tests/cli/validators/support.ts';
import { md } from '../../../tests/support/cli.ts';
import { planFor } from '../../../tests/support/plan.ts';
import { pi } from './index.ts';

test('an agent is a skill, and its lost limits stand out', () => {
  const agent = md('description: d\ntools: Read, Grep\ncolor: teal\nmodel: haiku');
  const { files, codes } = planFor(pi, { 'agents/a.md': agent });
  expect(splitMarkdown(files['.pi/skills/a/SKILL.md']).fields).toEqual({ name: 'a', description: 'd' });
  expect(codes('agents/a').sort()).toEqual(['behaviour-lost', 'field-dropped', 'model-unmapped', 'tool-limit-lost']);
});

test('`allowed-tools` is no loss, and grants nothing', () => {
  const prompt = md('description: d\nallowed-tools: Bash');
  const { findings, entries } = planFor(pi, { 'commands/a.md': prompt, 'skills/b/SKILL.md': prompt });
  expect([findings, entries]).toEqual([[], {}]);
});

describe('a prompt template', () => {
  test.each([
    ['From $0 to $1', 'From $1 to $2'],
    ['No placeholder', 'No placeholder\n\n$ARGUMENTS'],
    [
      'Fix $ARGUMENTS given !`git diff`',
      'Fix $ARGUMENTS given (the output of `git diff`, given with this request; run it only if that is missing)',
    ],
    ["$ARGUMENTS: $5.00, awk '{print $1}'", "$ARGUMENTS: ${0:-$}5.00, awk '{print ${0:-$}1}'"],
    ['$ARGUMENTS: "$@" ${1:-x} ${HOME}', '$ARGUMENTS: "${0:-$}@" ${0:-$}{1:-x} ${HOME}'],
    ['See /a and /s', 'See /a and /skill:s\n\n$ARGUMENTS'],
  ])('%s', (source, expected) => {
    const { files } = planFor(pi, { 'commands/a.md': md('description: d', source), 'skills/s/SKILL.md': 'x' });
    expect(splitMarkdown(files['.pi/prompts/a.md']).body.trim()).toBe(expected);
  });

  test('is strict YAML in a flat folder, and takes no built-in name', () => {
    const command = md('description: Use when: x\nargument-hint: [a] [b]');
    const { files } = planFor(pi, { 'commands/git/x.md': command, 'commands/mcp.md': 'x' });
    expect(Object.keys(files).sort()).toEqual(['.pi/prompts/demo-mcp.md', '.pi/prompts/git-x.md']);
    const { fields } = splitMarkdown(files['.pi/prompts/git-x.md']);
    expect(fields).toEqual({ description: 'Use when: x', 'argument-hint': '[a] [b]' });
  });
});

describe('a server', () => {
  const entryOf = (s) =>
    planFor(pi, { '.mcp.json': { json: { s } } }, { env: { TOKEN: 'set-now' } }).entries['.pi/mcp.json#mcpServers.s'];

  test('has values that are neither run nor expanded by mistake', () => {
    const env = { A: '!date', B: '$HOME', C: '${TOKEN}', TOKEN: '${TOKEN}' };
    expect(entryOf({ command: 'x', args: ['$A', '!b'], env, timeout: 30_000 })).toEqual({
      command: 'x',
      args: ['$A', '!b'],
      env: { A: '$!date', B: '$$HOME', C: '${TOKEN}' },
      timeout: 30,
      exposure: 'direct',
    });
  });

  test('keeps a reference in a header', () => {
    const remote = { url: 'https://x.test', headers: { Authorization: 'Bearer ${TOKEN}' } };
    expect(entryOf({ type: 'http', ...remote })).toEqual({ ...remote, exposure: 'direct' });
  });

  test.each([
    { type: 'sse', url: 'https://x.test' },
    { type: 'http', url: 'https://${HOST}' },
    { command: 'x', args: ['${A}'] },
    { command: 'x', env: { A: '${B:-c}' } },
  ])('is left to the launcher for %j', (server) => {
    expect(entryOf(server).args.slice(-2)).toEqual(['pi/demo', 's']);
  });
});

describe('an always-on rule', () => {
  const BRIDGE = '.pi/extensions/plugport-demo.js';
  const ours = '<!-- plugport:begin other -->\nx\n<!-- plugport:end other -->\n';

  test.each([
    [{ 'CLAUDE.md': 'Mine.' }, [], [BRIDGE]],
    [{ 'AGENTS.md': ours }, [], [BRIDGE]],
    [{ 'AGENTS.md': 'Mine.' }, [], ['AGENTS.md#demo']],
    [{ 'AGENTS.md': 'Mine.', 'AGENTS.override.md': 'Mine.' }, [], ['AGENTS.override.md#demo']],
    [{}, ['AGENTS.md'], ['AGENTS.md#demo']],
    [
      { 'CLAUDE.md': 'Mine.' },
      ['AGENTS.md'],
      ['.pi/extensions/plugport.claude-md.js', 'AGENTS.md#:claude-md', 'AGENTS.md#demo'],
    ],
  ])('in %j, with blocks in %j, goes to %j', (project, blockFiles, expected) => {
    const { files, blocks } = planFor(pi, { 'rules/units.md': 'Use metres.' }, { project, blockFiles });
    expect(Object.keys({ ...files, ...blocks }).filter((place) => !place.startsWith('.plugport/'))).toEqual(expected);
  });
});

test('only a project has to be trusted, and the global folder can be moved', () => {
  const plan = (request) => planFor(pi, { 'commands/a.md': 'x' }, request).plan;
  expect(plan({}).nextSteps.join()).toContain('trust');
  expect(plan({ scope: 'global' }).nextSteps.join()).not.toContain('trust');
  expect(plan({ scope: 'global', env: { PI_CODING_AGENT_DIR: '/set' } }).files[0].path).toBe('/set/prompts/a.md');
  expect(plan({ scope: 'global', dir: '/given' }).files[0].path).toBe('/given/prompts/a.md');
});
