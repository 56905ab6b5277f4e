// What each tool's files become in Claude's format.
import { describe, expect, test } from 'vitest';
import { md } from '../../../tests/support/cli.ts';
import { imported } from '../../../tests/support/imports.ts';

describe('when a rule applies', () => {
  const modeOf = ({ report, prompt }, file) => {
    const { kind, path } = report.components.find(({ sources }) => sources[0].file === file);
    const fields = prompt(path);
    if (kind === 'rules') return fields.paths ?? 'always';
    return fields['disable-model-invocation'] ? 'manual' : fields['user-invocable'] === false && 'model';
  };
  const RULES = {
    '.cursor/rules/a.mdc': ['alwaysApply: true\nglobs: *.ts', 'always'],
    '.cursor/rules/b.mdc': [
      'description: \nglobs: *.{ts,tsx}, /src/**,./lib/\nalwaysApply: false',
      ['*.{ts,tsx}', 'src/**', '/lib/'],
    ],
    '.cursor/rules/c.mdc': ['description: For migrations\nglobs:\nalwaysApply: false', 'model'],
    '.cursor/rules/d.mdc': ['description:\nglobs:\nalwaysApply: false', 'manual'],
    '.cursor/rules/e.md': ['alwaysApply: true', 'manual'],
    '.cursor/rules/deep/f.mdc': ['globs: *', 'always'],
    'web/.cursor/rules/g.mdc': ['alwaysApply: true', ['web/**']],
    'web/.cursor/rules/h.mdc': ['globs: *.css, web/a/*.js, b/*.js', ['web/**/*.css', 'web/a/*.js', 'web/b/*.js']],
    '.github/instructions/i.instructions.md': ['applyTo: "**/*"', 'always'],
    '.github/instructions/j.instructions.md': ['applyTo: "**/*.py,docs/**"', ['**/*.py', 'docs/**']],
    '.github/instructions/k.instructions.md': ['description: On releases', 'model'],
    '.windsurf/rules/l.md': ['trigger: always_on', 'always'],
    '.windsurf/rules/m.md': ['trigger: glob\nglobs: **/*.go', ['**/*.go']],
    '.windsurf/rules/n.md': ['trigger: model_decision\ndescription: d\nglobs: "*.go"', 'model'],
    '.agent/rules/o.md': ['trigger: manual', 'manual'],
    '.kiro/steering/p.md': ['title: x', 'always'],
    '.kiro/steering/q.md': ['inclusion: fileMatch\nfileMatchPattern: "api/**"', ['api/**']],
    '.kiro/steering/r.md': ['inclusion: auto\ndescription: d', 'model'],
    '.kiro/steering/s.md': ['inclusion: manual', 'manual'],
    '.claude/rules/t.md': ['description: d\nalwaysApply: false', 'always'],
    'api/AGENTS.md': [undefined, ['api/**']],
    'cli/GEMINI.md': [undefined, ['cli/**']],
    '.cursorrules': [undefined, 'always'],
  };

  test('is kept, in every format', () => {
    const text = (file, index) => `Text ${index} of ${file}`;
    const files = Object.entries(RULES).map(([file, [head]], index) => [
      file,
      head ? md(head, text(file, index)) : text(file, index),
    ]);
    const result = imported(Object.fromEntries(files));
    const modes = Object.fromEntries(Object.keys(RULES).map((file) => [file, modeOf(result, file)]));
    expect(modes).toEqual(Object.fromEntries(Object.entries(RULES).map(([file, [, mode]]) => [file, mode])));
  });
});

test('placeholders and references are translated', () => {
  const { prompt } = imported({
    '.github/prompts/a.prompt.md':
      'Fix ${input:issue:the number} on ${input:branch|main}, as ${input:issue} says. See #file:../../docs/a.md and [b](../b.md). It costs $5 now.',
    '.gemini/commands/git/b.toml': 'prompt = """\nDo {{args}} with @{a.txt}:!{awk \'{print}\' x}\n"""\n',
    '.opencode/command/c.md': md('agent: plan\nsubtask: true', 'From $1 to $2: $ARGUMENTS'),
    '.cursor/commands/d.md': 'See [x](mdc:src/x.ts) and [y](mdc:https:/example.com/y). Keep $1.\n\n```sh\necho $1\n```',
    '.kiro/prompts/e.md': 'Read #[[file:api.yaml]] for ${1}.',
    '.pi/prompts/f.md': 'Take $1, then $@.',
    '.windsurf/workflows/g.md': '// turbo\n1. Run the tests.',
    '.cursor/rules/h.mdc': md('globs: "*.ts"', 'Follow @docs/a.md, not @types/node.'),
    'docs/a.md': 'A',
  });
  expect(prompt('commands/a.md')).toMatchObject({
    arguments: ['issue', 'branch'],
    'argument-hint': '<issue: the number> <branch=main>',
    body: 'Fix $issue on $branch (by default main), as $issue says. See @docs/a.md and [b](.github/b.md). It costs \\$5 now.',
  });
  expect(prompt('commands/git/b.md').body).toBe("Do $ARGUMENTS with @a.txt: !`awk '{print}' x`");
  expect(prompt('commands/c.md')).toMatchObject({ context: 'fork', agent: 'Plan', body: 'From $0 to $1: $ARGUMENTS' });
  expect(prompt('commands/d.md').body).toBe(
    'See [x](src/x.ts) and [y](https://example.com/y). Keep \\$1.\n\n```sh\necho \\$1\n```',
  );
  expect(prompt('commands/e.md').body).toBe('Read @api.yaml for $0.');
  expect(prompt('commands/f.md').body).toBe('Take $0, then $ARGUMENTS.');
  expect(prompt('commands/g.md')).toMatchObject({ 'disable-model-invocation': true, body: '1. Run the tests.' });
  expect(prompt('rules/h.md').body).toBe('Follow `docs/a.md`, not @types/node.');
});

test('tool limits are translated, and never widened', () => {
  const { prompt, filesWith } = imported({
    '.cursor/agents/a.md': md('name: a\nreadonly: true\nmodel: gpt-5', 'A'),
    '.github/chatmodes/ 🎭 B Mode.chatmode.md': md(
      "tools: ['edit/createFile', 'search', 'problems', 'db/query']\nmodel: Claude Opus 4.6 (copilot)",
      'B',
    ),
    '.github/agents/c.agent.md': md('tools: [problems]', 'C'),
    '.codex/config.toml': '[agents.d]\ndescription = "Dee"\nconfig_file = "agents/role.toml"\n',
    '.codex/agents/role.toml': 'sandbox_mode = "read-only"\ndeveloper_instructions = "D"\n',
    '.opencode/agent/e.md': md('tools:\n  write: false\npermission:\n  webfetch: deny\n  bash:\n    "rm *": deny', 'E'),
    '.opencode/agent/f.md': md('permission:\n  "*": deny\n  read: allow\n  bash:\n    "git log*": allow', 'F'),
    '.kiro/agents/g.json': {
      json: { prompt: 'file://./text.md', tools: ['fs_read', '@git/log'], allowedTools: ['shell'] },
    },
    '.kiro/agents/text.md': md('title: t', 'G'),
    '.factory/droids/h.md': md('tools: read-only', 'H'),
    '.gemini/agents/i.md': md('tools: [read_file, run_shell_command, mcp_db_*]', 'I'),
    '.github/prompts/j.prompt.md': md('tools: [codebase, fetch]', 'J'),
    '.github/prompts/k.prompt.md': md("mode: ' 🎭 B Mode'", 'K'),
    '.cursor/skills/l/SKILL.md': md('name: l\ndescription: d\nallowed-tools: Bash', 'L'),
  });
  const limits = (name) => {
    const { tools, disallowedTools, model } = prompt(`agents/${name}.md`);
    return [tools, disallowedTools, model].filter(Boolean).join(' | ');
  };
  expect(['a', 'b-mode', 'c', 'd', 'e', 'f', 'g', 'h', 'i'].map(limits)).toEqual([
    'Read, Grep, Glob',
    'Read, Write, Grep, Glob, mcp__db__query | opus',
    'TodoWrite',
    'Read, Grep, Glob',
    'Write, WebFetch, Bash(rm *)',
    'Read, Bash(git log*)',
    'Read, Grep, Glob, mcp__git__log',
    'Read, Grep, Glob',
    'Read, Bash, mcp__db',
  ]);
  expect([prompt('agents/d.md').description, prompt('agents/g.md').body]).toEqual(['Dee', 'G']);
  expect(prompt('commands/j.md')['disallowed-tools']).toBe('Edit, Write, NotebookEdit, Bash, WebSearch, Agent, mcp__*');
  expect(prompt('commands/k.md')).toMatchObject({ context: 'fork', agent: 'b-mode' });
  expect(prompt('skills/l/SKILL.md')).toEqual({ name: 'l', description: 'd', body: 'L' });
  expect(filesWith('model-unmapped')).toEqual(['.cursor/agents/a.md']);
});

test('servers get their type and variables, without secrets, and what is off stays off', () => {
  const token = `ghp_${'a1B2'.repeat(9)}`;
  const { json, filesWith, box } = imported({
    '.vscode/mcp.json':
      '{ // mine\n"inputs": [{"id": "api-key", "password": true}, {"id": "org", "default": "acme"}], "servers": {"a": {"command": "a", "args": ["${input:org}", "${workspaceFolder}/x"], "env": {"K": "${input:api-key}", "N": 1}},}}',
    '.cursor/mcp.json': {
      json: {
        mcpServers: { b: { url: 'https://b.example/sse', headers: { Authorization: `Bearer ${token}` } }, bad: 5 },
      },
    },
    '.kiro/settings/mcp.json': {
      json: {
        mcpServers: {
          c: { command: 'c', disabled: true },
          d: { command: 'd', disabledTools: ['drop'], autoApprove: ['x'] },
        },
      },
    },
    'opencode.json': { json: { mcp: { e: { type: 'local', command: ['e', '-v'], environment: { K: '{env:E}' } } } } },
    '.gemini/settings.json': { json: { mcpServers: { f: { httpUrl: 'https://f.example', headers: { K: '$F' } } } } },
    '.codex/config.toml':
      '[mcp_servers.g]\nurl = "https://g.example"\nbearer_token_env_var = "G"\ntool_timeout_sec = 5\n',
    '.cursor/skills/s/SKILL.md': md('name: s\ndescription: d', `Use ${token}`),
    '.cursor/skills/s/.env': 'KEY=hunter2',
  });
  expect(json('.mcp.json').mcpServers).toEqual({
    a: { command: 'a', args: ['${ORG:-acme}', '${CLAUDE_PROJECT_DIR}/x'], env: { K: '${API_KEY}', N: '1' } },
    b: { type: 'sse', url: 'https://b.example/sse', headers: { Authorization: 'Bearer ${B_TOKEN}' } },
    d: { command: 'd' },
    e: { command: 'e', args: ['-v'], env: { K: '${E}' } },
    f: { type: 'http', url: 'https://f.example', headers: { K: '${F}' } },
    g: { type: 'http', url: 'https://g.example', headers: { Authorization: 'Bearer ${G}' }, timeout: 5000 },
  });
  expect(['turned-off', 'tool-limit-lost', 'source-unreadable'].map(filesWith)).toEqual([
    ['.kiro/settings/mcp.json'],
    ['.kiro/settings/mcp.json'],
    ['.cursor/mcp.json'],
  ]);
  const written = Object.entries(box.snapshot().project).filter(([path]) => path.startsWith('agent-config/'));
  expect(JSON.stringify(written)).not.toMatch(new RegExp(`${token}|hunter2`));
});

test("a server's OAuth client is kept, without its secret", () => {
  const server = (name, more) => ({
    json: { mcpServers: { [name]: { type: 'http', url: `https://${name}.example`, ...more } } },
  });
  const { json } = imported({
    '.cursor/mcp.json': server('a', { auth: { CLIENT_ID: 'id', CLIENT_SECRET: 'hunter2', scopes: ['x', 'y'] } }),
    '.github/mcp.json': server('b', { oauthClientId: 'id', auth: { redirectPort: 7000 } }),
    '.kiro/settings/mcp.json': server('c', {
      oauth: { clientId: 'id', redirectUri: 'http://localhost:7001/cb' },
      oauthScopes: ['x'],
    }),
  });
  expect(json('.mcp.json').mcpServers).toMatchObject({
    b: { oauth: { clientId: 'id', callbackPort: 7000 } },
    c: { oauth: { callbackPort: 7001, scopes: 'x' } },
  });
  expect(json('.mcp.json').mcpServers.a.oauth).toEqual({ clientId: 'id', scopes: 'x y' });
});

test("hooks that speak Claude's protocol are carried, and the others stay with their tool", () => {
  const group = (matcher, command) => [{ matcher, hooks: [{ type: 'command', command }] }];
  const { json, filesWith } = imported({
    '.factory/hooks.json': { json: { PreToolUse: group('Execute|Create', '"$FACTORY_PROJECT_DIR"/guard.sh') } },
    '.codex/hooks.json': { json: { hooks: { PostToolUse: group('apply_patch', 'lint') } } },
    '.github/hooks/a.json': {
      json: { version: 1, hooks: { Stop: [{ bash: 'both', timeoutSec: 5 }], preToolUse: [{ bash: 'own' }] } },
    },
    '.cursor/hooks.json': { json: { hooks: { stop: [{ command: 'both' }] } } },
    '.gemini/settings.json': { json: { hooks: { SessionStart: group('', 'own') } } },
    '.opencode/plugins/a.ts': 'export {}',
  });
  const { PreToolUse, PostToolUse, Stop, ...others } = json('hooks/hooks.json').hooks;
  expect([PreToolUse, PostToolUse, others]).toEqual([
    group('Bash|Write', '"${CLAUDE_PROJECT_DIR}"/guard.sh'),
    group('Edit|Write', 'lint'),
    {},
  ]);
  expect(Stop[0].hooks).toEqual([
    { type: 'command', command: 'both', timeout: 5, targets: expect.not.arrayContaining(['cursor']) },
  ]);
  expect(filesWith('hook-kept').sort()).toEqual([
    '.cursor/hooks.json',
    '.gemini/settings.json',
    '.github/hooks/a.json',
    '.opencode/plugins/a.ts',
  ]);
});

test("a person's own set-up is read from each tool's global folder", () => {
  const home = {
    '.codex/AGENTS.md': 'Be brief.',
    '.codex/prompts/fix.md': md('argument-hint: FILE=<path>', 'Fix $FILE in $HOME for $$5.00'),
    '.config/Code/User/prompts/ask.prompt.md': 'Ask.',
    '.codeium/windsurf/mcp_config.json': { json: { mcpServers: { w: { serverUrl: 'https://w.example' } } } },
    '.agents/skills/s/SKILL.md': md('name: s\ndescription: d'),
    '.claude.json': { json: { numStartups: 3, mcpServers: { c: { command: 'c' } } } },
  };
  const { keys, prompt, report } = imported({ 'AGENTS.md': 'Not mine.' }, '-g', home);
  expect(keys).toEqual(['commands/ask', 'commands/fix', 'mcp/c', 'mcp/w', 'rules/instructions', 'skills/s']);
  expect(prompt('commands/fix.md')).toMatchObject({ arguments: ['FILE'], body: 'Fix $FILE in $HOME for $5.00' });
  expect([prompt('rules/instructions.md').body, report.scope]).toEqual(['Be brief.', 'global']);
});
