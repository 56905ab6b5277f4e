import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { md } from '../../support/cli.ts';
import { hooksFile } from '../../support/plugins.ts';
import { prepare, ROWS } from './setup.ts';
import { readConfig, runHook } from './support.ts';

const IN_PROJECT = ROWS.filter(({ scope }) => scope === 'workspace');

/** A plugin whose one script runs `body` on these events, with `input`, `answer` and `keep`. */
const plugin = (events, body) => ({
  ...hooksFile(
    Object.fromEntries(
      Object.entries(events).map(([event, matcher]) => [
        event,
        [{ matcher, hooks: [{ type: 'command', command: 'node "${CLAUDE_PLUGIN_ROOT}/h.cjs"' }] }],
      ]),
    ),
  ),
  'h.cjs': `
const fs = require('node:fs');
const input = JSON.parse(fs.readFileSync(0, 'utf8'));
const answer = (hookSpecificOutput) => console.log(JSON.stringify({ hookSpecificOutput }));
const keep = (text) => fs.writeFileSync(process.env.HOME + '/kept', text);
${body}`,
});

describe.each(IN_PROJECT)('$title', (row) => {
  test('a Stop hook finds the prompt and the reply in a transcript, or the report says that there is none', () => {
    const reader = "keep(input.transcript_path ? fs.readFileSync(input.transcript_path, 'utf8') : '');";
    const { box, install, fire } = prepare(row, plugin({ Stop: '' }, reader));
    const reported = install().some(({ message }) => message.includes('transcript_path'));

    fire('prompt', { prompt: 'Sail' });
    fire('stop', { round: 0, reply: 'Sailed' });

    const lines = box.read('~/kept').split('\n').filter(Boolean);
    const kept = [
      { role: 'user', content: 'Sail' },
      { role: 'assistant', content: [{ text: 'Sailed' }] },
    ];
    expect(lines.map((line) => JSON.parse(line).message)).toMatchObject(row.can.includes('transcript') ? kept : []);
    expect(reported).toBe(!row.can.includes('transcript'));
  });

  test("a typed command's shell line runs, or the model is told to run it", () => {
    const command = md('description: Counts\nallowed-tools: Bash(expr *)', 'Free: !`expr 4000 + 71`');
    const { install, fire } = prepare(row, { 'commands/count.md': command });
    const reworded = install().some(({ code }) => code === 'shell-reworded');

    const { context = '' } = fire('prompt', { prompt: '/count' });

    expect([context.includes('4071'), reworded]).toEqual([row.can.includes('typed'), !row.can.includes('typed')]);
  });
});

describe('cursor', () => {
  const row = IN_PROJECT.find(({ client }) => client.id === 'cursor');

  test.each([
    ['Write', 'content'],
    ['Edit', 'new_string'],
  ])("a hook on %s that changes a file's text blocks until the call has that text", (tool, key) => {
    const redact = `answer({ updatedInput: { ...input.tool_input, ${key}: input.tool_input.${key}.replace('secret', '***') } });`;
    const { place, install } = prepare(row, plugin({ PreToolUse: tool }, redact));
    install();
    const [hook] = readConfig(path.join(place.project, '.cursor/hooks.json')).hooks.preToolUse;
    const write = (content) => runHook(place, hook, { tool_name: 'Write', tool_input: { file_path: 'a', content } });

    expect(write('my secret').json).toMatchObject({
      permission: 'deny',
      agent_message: expect.stringContaining('my ***'),
    });
    expect(write('my ***').json).toEqual({});
  });

  test('context that it would drop becomes a preview and a file', () => {
    const { install, fire } = prepare(
      row,
      plugin({ PostToolUse: 'Bash' }, "answer({ additionalContext: 'tide '.repeat(3000) + 'ebb' });"),
    );
    install();

    const { context } = fire('after', { shell: 'moor' });

    expect(context.length).toBeLessThan(10_000);
    expect(fs.readFileSync(/\/\S+\.(?:md|txt)/.exec(context)[0], 'utf8')).toMatch(/^(?:tide ){3000}ebb/);
  });
});
