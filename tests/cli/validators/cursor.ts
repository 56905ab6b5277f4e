import fs from 'node:fs';
import path from 'node:path';
import { checkCommand, checkMatcher, checkServers } from './shapes.ts';
import { createChecker, filesIn, KEBAB, splitMarkdown } from './support.ts';

const TOOL_EVENTS = ['preToolUse', 'postToolUse', 'postToolUseFailure'];
const EVENTS = [
  ...TOOL_EVENTS,
  ...'sessionStart sessionEnd subagentStart subagentStop preCompact stop beforeSubmitPrompt'.split(' '),
];

/** Frontmatter as Cursor reads it in agents and rules: line by line, up to the next `---` wherever that stands. */
export function readLines(text) {
  const [, head, body] = /^---\n([\s\S]*?)---([\s\S]*)$/.exec(text) ?? [];
  if (head === undefined) throw new Error('no frontmatter');
  const pairs = head
    .trimEnd()
    .split('\n')
    .map((line) =>
      /^([^:]*):?(.*)$/
        .exec(line)
        .slice(1)
        .map((part) => part.trim()),
    );
  return { fields: Object.fromEntries(pairs), body };
}

export function validate({ project, home, scope }) {
  const check = createChecker();
  const at = (name) => path.join(scope === 'global' ? home : project, '.cursor', name);

  check.skills(at('skills'), ['paths', 'disable-model-invocation', 'user-invocable', 'argument-hint', 'metadata']);
  for (const name of ['build', 'dist', 'node_modules'])
    check.expect(at(`skills/${name}`), !fs.existsSync(at(`skills/${name}`)), 'is passed over');

  for (const file of filesIn(at('agents'))) {
    check.parsed(file, readLines, ({ fields, body }) => {
      check.onlyKeys(file, fields, ['name', 'description', 'model', 'readonly', 'is_background']);
      check.expect(file, KEBAB.test(fields.name) && path.basename(file) === `${fields.name}.md`, 'bad name');
      check.text(file, fields.description, 'description');
      check.text(file, body, 'body');
      check.parsed(file, splitMarkdown, (yaml) => {
        for (const [key, value] of Object.entries(fields))
          check.expect(file, String(yaml.fields[key]) === value, `YAML reads ${key} differently`);
      });
    });
  }

  for (const file of filesIn(at('rules'))) {
    check.expect(file, file.endsWith('.mdc'), 'is ignored');
    check.parsed(file, readLines, ({ fields }) => {
      check.onlyKeys(file, fields, ['description', 'globs', 'alwaysApply']);
      check.expect(file, fields.alwaysApply === 'true' || /^[^["'][^"]*$/.test(fields.globs ?? ''), 'never applies');
    });
  }

  check.parsed(at('mcp.json'), JSON.parse, (config, file) => {
    checkServers(check, file, config, {
      local: ['type'],
      remote: ['auth'],
      variable: /^\$\{(?:env:\w+|workspaceFolder|userHome)\}$/,
    });
    for (const { type = 'stdio' } of Object.values(config.mcpServers)) check.expect(file, type === 'stdio', 'bad type');
  });

  check.parsed(at('hooks.json'), JSON.parse, (config, file) => {
    check.expect(file, config.version === 1, 'no version');
    check.onlyKeys(file, config.hooks, EVENTS);
    for (const [event, list] of Object.entries(config.hooks)) {
      for (const hook of list) {
        check.onlyKeys(file, hook, ['command', 'matcher', 'timeout', 'failClosed', 'loop_limit']);
        checkCommand(check, file, hook);
        checkMatcher(check, file, hook.matcher, TOOL_EVENTS.includes(event));
      }
    }
  });
  return check.problems;
}
