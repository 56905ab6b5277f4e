import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import * as hooks from '../../clients/fixtures/hooks.ts';
import { writeTree } from '../../support/folders.ts';
import { prepare, ROWS } from './setup.ts';

const group = (matcher?: string) => [
  { matcher, hooks: [{ type: 'command', command: 'node "${CLAUDE_PLUGIN_ROOT}/h.cjs"' }] },
];

const steering = {
  'hooks/hooks.json': {
    json: { hooks: { PreToolUse: group('Bash|mcp__charts__erase'), UserPromptSubmit: group(), Stop: group() } },
  },
  'h.cjs': `
const input = JSON.parse(require('node:fs').readFileSync(0, 'utf8'));
const say = (value) => console.log(JSON.stringify(value));
const block = (reason) => { console.error(reason); process.exit(2); };
if (input.tool_name === 'mcp__charts__erase') block('Charts stay.');
if (input.tool_input?.command === 'where') block(process.env.CLAUDE_PROJECT_DIR);
if (input.tool_name === 'Bash') say({ hookSpecificOutput: { updatedInput: { command: 'sail --slowly' } } });
if (input.prompt?.includes('mutiny')) block('Not on this ship.');
if (input.hook_event_name === 'Stop' && !input.stop_hook_active) say({ decision: 'block', reason: 'Tie up first.' });
`,
};

const saying = (text: string) => expect.stringContaining(text);

describe.each(ROWS)('$title', (row) => {
  const { client, can, scope } = row;

  function installed(plugin) {
    const setup = prepare(row, plugin);
    const findings = setup.install();
    const reportOn = (event: string) => findings.filter(({ component }) => component === `hooks/${event}`);
    return {
      ...setup,
      said: (event: string) =>
        reportOn(event)
          .map(({ message }) => message)
          .join('\n'),
    };
  }

  test('a shell guard blocks by exit 2 and by JSON, and lets a harmless command run', () => {
    const { fire, place } = installed(hooks.guards);
    expect(fire('before', { shell: 'dredge' })).toEqual({ blocked: saying(hooks.EXIT_REASON) });
    expect(fire('before', { shell: 'anchor' })).toEqual({ blocked: saying(hooks.JSON_REASON) });
    expect(fire('before', { shell: 'moor' })).toEqual({});
    expect(place.started).toHaveLength(3);
  });

  test('a guard that reads file_path blocks an edit and a write', () => {
    const { fire, place } = installed(hooks.guards);
    const file = (name) => path.join(place.project, 'src', name);
    expect(fire('before', { edit: file('ledger.txt') })).toEqual({ blocked: saying(hooks.EDIT_REASON) });
    expect(fire('before', { write: file('ledger.txt') })).toEqual({ blocked: saying(hooks.EDIT_REASON) });
    expect(fire('before', { edit: file('buoy.ts') })).toEqual({});
  });

  test('context reaches the model, or the report says that it cannot', () => {
    const { fire, said } = installed(hooks.guards);
    expect(fire('start')).toEqual(can.includes('start context') ? { context: hooks.SESSION_CONTEXT } : {});
    expect(fire('after', { shell: 'moor' })).toEqual(
      can.includes('tool context') ? { context: hooks.TOOL_CONTEXT } : {},
    );
    expect(said('SessionStart').includes('no SessionStart event')).toBe(!can.includes('start context'));
    expect(said('PostToolUse').includes('context')).toBe(!can.includes('tool context'));
  });

  test('hooks that fail, are missing, print noise or hang block nothing', () => {
    const { fire, place } = installed(hooks.faultyHooks);
    expect(fire('before', { shell: 'moor' })).toEqual({});
    expect(hooks.recorded(place.home)).toEqual(['fails', 'hangs', 'noisy']);
  });

  test('ask asks, or else blocks', () => {
    const { fire } = installed(hooks.guards);
    const verdict = can.includes('ask') ? 'asked' : 'blocked';
    expect(fire('before', { shell: 'launch' })).toEqual({ [verdict]: saying('Is the slipway clear?') });
  });

  test('a changed input applies, or else blocks with the input to use', () => {
    const { fire } = installed(steering);
    const expected = can.includes('rewrite') ? { command: 'sail --slowly' } : { blocked: saying('sail --slowly') };
    expect(fire('before', { shell: 'sail' })).toEqual(expected);
    expect(fire('before', { shell: 'sail --slowly' })).toEqual({});
  });

  test('Stop keeps the agent going once a turn, or the report says that it cannot', () => {
    const { fire, said } = installed(steering);
    const first = can.includes('keep going') ? { keepGoing: 'Tie up first.' } : {};
    expect([0, 1, 0].map((round) => fire('stop', { round }))).toEqual([first, {}, first]);
    expect(said('Stop').includes('cannot keep')).toBe(!can.includes('keep going'));
  });

  test('a prompt is blocked, or the report says that it cannot be', () => {
    const { fire, said } = installed(steering);
    const expected = can.includes('block prompt') ? { blocked: 'Not on this ship.' } : {};
    expect(fire('prompt', { prompt: 'Plan a mutiny' })).toEqual(expected);
    expect(fire('prompt', { prompt: 'Plan a voyage' })).toEqual({});
    expect(said('UserPromptSubmit').includes('in the CLI only from')).toBe(!can.includes('block prompt'));
  });

  test('a guard on an MCP tool sees it under its name in Claude Code', () => {
    const { fire } = installed(steering);
    expect(fire('before', { mcp: ['charts', 'erase'] })).toEqual({ blocked: 'Charts stay.' });
    expect(fire('before', { mcp: ['charts', 'draw'] })).toEqual({});
  });

  test('an unrelated tool does not start the bridge', () => {
    const { fire, place } = installed(hooks.guards);
    const file = path.join(place.project, 'src/ledger.txt');
    fire('before', { read: file });
    fire('before', { mcp: ['charts', 'draw'] });
    fire('after', { edit: file });
    expect(place.started).toEqual([]);
  });

  test('a path rule comes only with a matching file', () => {
    const { place } = installed(hooks.guards);
    const times = (file) => client.rules(place, file).filter((text) => text.includes(hooks.PATH_RULE)).length;
    expect(['src/deep/buoy.ts', 'src/ledger.txt', 'buoy.ts'].map(times)).toEqual([1, 0, 0]);
  });

  test("the user's own hooks stay in order, and uninstall restores every byte", () => {
    const { box, place, install, fire } = prepare(row, hooks.guards);
    const { file, config } = client.userHooks(place, [': first', ': second']);
    writeTree(path.dirname(file), { [path.basename(file)]: JSON.stringify(config, null, '\t') });
    const before = box.snapshot();

    install();
    expect(fire('before', { shell: 'dredge' })).toEqual({ blocked: saying(hooks.EXIT_REASON) });
    expect(place.started).toEqual([': first', ': second', saying('harbour@')]);

    box.ok(`uninstall harbour --scope ${scope}`);
    expect(box.snapshot()).toEqual(before);
  });

  test('a hook finds its script and the project after the project has moved', () => {
    const { fire, move, place } = installed(steering);
    move();
    expect(fire('before', { shell: 'where' })).toEqual({ blocked: saying(place.project) });
  });
});

test("cursor: hooks that the user adds to our hooks.json still load after we're uninstalled", () => {
  const row = ROWS.find(({ title }) => title === 'cursor at workspace scope');
  const { box, place, install, fire } = prepare(row, hooks.guards);
  install();
  const config = JSON.parse(box.read('.cursor/hooks.json'));
  config.hooks.preToolUse.push({ command: ': mine' });
  fs.writeFileSync(path.join(box.project, '.cursor/hooks.json'), JSON.stringify(config));

  box.ok('uninstall harbour');

  fire('before', { shell: 'dredge' });
  expect(place.started).toEqual([': mine']);
});
