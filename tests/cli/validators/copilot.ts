import path from 'node:path';
import { checkServers } from './shapes.ts';
import { createChecker, filesIn } from './support.ts';

const SKILL_KEYS = ['argument-hint', 'disable-model-invocation', 'user-invocable', 'license'];
const AGENT_KEYS = [
  'name',
  'description',
  'tools',
  'model',
  'reasoning-effort',
  'skills',
  'include-custom-instructions',
];
const TOOL = /^(?:read|search|edit|execute|web|agent|todo|skill|[^/\s]+\/[^/\s]+)$/;
const EVENTS =
  /^(?:Session(?:Start|End)|UserPromptSubmit|PreToolUse|PostToolUse(?:Failure)?|PermissionRequest|Subagent(?:Start|Stop)|Stop|PreCompact|notification)$/;

/** What would keep Copilot from loading something that was written for it. */
export function validate({ project, home, scope }) {
  const base = scope === 'workspace' ? path.join(project, '.github') : path.join(home, '.copilot');
  const check = createChecker();

  check.skills(path.join(base, 'skills'), SKILL_KEYS);
  check.markdown(path.join(base, 'agents'), ({ fields }, file) => checkAgent(check, file, fields));
  check.markdown(path.join(base, 'instructions'), ({ fields }, file) => {
    check.expect(file, file.endsWith('.instructions.md'), 'lacks the ending');
    check.onlyKeys(file, fields, ['applyTo']);
    check.text(file, fields.applyTo, 'applyTo');
    check.expect(file, !/\{[^}]*,/.test(fields.applyTo), 'a comma in braces would split the glob');
  });
  for (const file of filesIn(path.join(base, 'hooks')))
    check.parsed(file, JSON.parse, (config) => checkHooks(check, file, config));

  const inProject = ['.mcp.json', '.github/mcp.json', '.github/copilot-mcp-config.json'].map((name) =>
    path.join(project, name),
  );
  for (const file of scope === 'workspace' ? inProject : [path.join(base, 'mcp-config.json')]) {
    check.parsed(file, JSON.parse, (config) => {
      check.onlyKeys(file, config, ['mcpServers']);
      for (const [name, server] of Object.entries(config.mcpServers ?? {}))
        checkServer(check, `${file} ${name}`, server, file.endsWith('copilot-mcp-config.json'));
    });
  }
  check.parsed(path.join(project, '.vscode/mcp.json'), JSON.parse, ({ servers }, file) =>
    checkServers(
      check,
      file,
      { mcpServers: servers },
      { local: ['type'], remote: ['type', 'oauth'], variable: /^\$\{env:\w+\}$/ },
    ),
  );
  return check.problems;
}

function checkAgent(check, file, fields) {
  check.onlyKeys(file, fields, AGENT_KEYS);
  check.text(file, fields.description, 'description');
  check.expect(file, path.basename(file) === `${fields.name}.agent.md`, 'the name is not that of the file');
  check.expect(file, !/^(?:sonnet|opus|haiku)$/.test(fields.model), "has Claude's name for a model");
  for (const tool of fields.tools ?? []) check.expect(file, TOOL.test(tool), `${tool} grants nothing`);
}

function checkServer(check, where, server, cloud) {
  const local = server.type === (cloud ? 'local' : 'stdio');
  check.expect(where, local || ['http', 'sse'].includes(server.type), `bad type ${server.type}`);
  check.onlyKeys(where, server, [
    'type',
    'tools',
    'timeout',
    ...(local ? ['command', 'args', 'env'] : ['url', 'headers', 'oauthClientId', 'oauthScopes', 'auth']),
  ]);
  check.text(where, local ? server.command : server.url, 'url or command');
  check.expect(where, !local || Array.isArray(server.args), 'has no args');
  const text = JSON.stringify(server);
  check.expect(
    where,
    !/\$\{(?:env:|user_config|CLAUDE_(?:PLUGIN_(?:ROOT|DATA)|PROJECT_DIR))/.test(text),
    'nothing would expand its variable',
  );
  if (!cloud) return;
  check.expect(where, Array.isArray(server.tools), 'has no tools');
  check.expect(where, !/\$\{(?!COPILOT_MCP_)/.test(text), 'a secret lacks the prefix');
}

function checkHooks(check, file, config) {
  check.onlyKeys(file, config, ['version', 'hooks']);
  check.expect(file, config.version === 1, 'bad version');
  for (const [event, hooks] of Object.entries(config.hooks ?? {})) {
    check.expect(file, EVENTS.test(event), `unknown event ${event}`);
    for (const hook of hooks) {
      check.onlyKeys(file, hook, ['type', 'matcher', 'command', 'bash', 'powershell', 'timeoutSec']);
      check.expect(file, hook.type === 'command', `a hook of type ${hook.type}`);
      check.text(file, hook.command, 'command');
      check.expect(file, hook.timeoutSec > 0, 'bad timeoutSec');
    }
  }
}
