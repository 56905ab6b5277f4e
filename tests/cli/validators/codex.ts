import fs from 'node:fs';
import path from 'node:path';
import { load } from 'js-yaml';
import { parse as parseToml } from 'smol-toml';
import { createChecker, filesIn } from './support.ts';

const AGENT_KEYS = ['name', 'description', 'developer_instructions', 'model', 'model_reasoning_effort'];
const STDIO_KEYS = ['command', 'args', 'env', 'env_vars', 'tool_timeout_sec'];
const HTTP_KEYS = [
  'url',
  'http_headers',
  'env_http_headers',
  'bearer_token_env_var',
  'oauth',
  'scopes',
  'tool_timeout_sec',
];
const EVENTS =
  /^(?:Session(?:Start|End)|UserPromptSubmit|(?:Pre|Post)(?:ToolUse|Compact)|PermissionRequest|Subagent(?:Start|Stop)|Stop)$/;

/** What would keep Codex from starting, or from loading something that was written for it. */
export function validate({ project, home, scope }) {
  const base = path.join(scope === 'workspace' ? project : home, '.codex');
  const check = createChecker();

  check.skills(path.join(base, 'skills'), []);
  for (const skill of filesIn(path.join(base, 'skills'))) {
    const main = path.join(skill, 'SKILL.md');
    check.expect(main, !fs.lstatSync(main, { throwIfNoEntry: false })?.isSymbolicLink(), 'is a link');
    check.parsed(path.join(skill, 'agents/openai.yaml'), load, (value, file) => {
      const implicit = value?.policy?.allow_implicit_invocation;
      check.expect(file, implicit === undefined || typeof implicit === 'boolean', 'bad policy');
    });
  }
  for (const file of filesIn(path.join(base, 'agents')))
    check.parsed(file, parseToml, (agent) => checkAgent(check, file, agent));
  check.parsed(path.join(base, 'config.toml'), parseToml, (config, file) => {
    for (const [name, server] of Object.entries(config.mcp_servers ?? {}))
      checkServer(check, `${file} ${name}`, name, server);
  });
  check.parsed(path.join(base, 'hooks.json'), JSON.parse, (config, file) => checkHooks(check, file, config));
  return check.problems;
}

function checkAgent(check, file, agent) {
  check.onlyKeys(file, agent, AGENT_KEYS);
  for (const key of AGENT_KEYS.slice(0, 3)) check.text(file, agent[key], key);
  check.expect(file, path.basename(file) === `${agent.name}.toml`, 'the name is not that of the file');
  check.expect(file, !['default', 'explorer', 'worker'].includes(agent.name), 'replaces a built-in agent');
  check.expect(file, !/^(?:sonnet|opus|haiku|inherit)$/.test(agent.model), "has Claude's name for a model");
}

function checkServer(check, where, name, server) {
  const remote = 'url' in server;
  check.expect(where, /^[\w:@/.-]+$/.test(name), 'bad name');
  check.onlyKeys(where, server, remote ? HTTP_KEYS : STDIO_KEYS);
  check.text(where, remote ? server.url : server.command, 'url or command');
  const literals = [
    server.url ?? server.command,
    ...(server.args ?? []),
    ...Object.values(server.env ?? server.http_headers ?? {}),
  ];
  check.expect(
    where,
    literals.every((value) => typeof value === 'string'),
    'a value is not text',
  );
  check.expect(where, !literals.some((value) => /\$\{\w+(?::-.*)?\}/.test(value)), 'nothing would expand its variable');
  const variables = [server.env_vars, server.bearer_token_env_var, Object.values(server.env_http_headers ?? {})];
  for (const variable of variables.flat().filter((each) => each !== undefined))
    check.expect(where, /^[A-Za-z_]\w*$/.test(variable), `${variable} is not the name of a variable`);
}

function checkHooks(check, file, config) {
  check.onlyKeys(file, config, ['hooks', 'description']);
  for (const [event, groups] of Object.entries(config.hooks ?? {})) {
    check.expect(file, EVENTS.test(event), `unknown event ${event}`);
    for (const group of groups) {
      check.onlyKeys(file, group, ['matcher', 'hooks']);
      check.expect(file, !/\(\?[=!<]/.test(group.matcher), "Rust's regular expressions cannot look around");
      for (const hook of group.hooks) {
        check.onlyKeys(file, hook, ['type', 'command', 'timeout', 'onFailure', 'additionalContextLimit']);
        check.expect(file, hook.type === 'command', `a hook of type ${hook.type}`);
        check.text(file, hook.command, 'command');
        const longest = event === 'SessionEnd' ? 3 : Number.POSITIVE_INFINITY;
        check.expect(
          file,
          Number.isInteger(hook.timeout) && hook.timeout > 0 && hook.timeout <= longest,
          'bad timeout',
        );
      }
    }
  }
}
