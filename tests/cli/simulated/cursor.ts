import fs from 'node:fs';
import path from 'node:path';
import { readLines } from '../validators/cursor.ts';
import { filesIn } from '../validators/support.ts';
import { type Client, matchesGlob, readConfig, record, runHook, toolFor } from './support.ts';

const EVENTS = {
  start: 'sessionStart',
  prompt: 'beforeSubmitPrompt',
  before: 'preToolUse',
  after: 'postToolUse',
  stop: 'stop',
};

const folderOf = ({ scope, home, project }) => path.join(scope === 'global' ? home : project, '.cursor');

export const cursor: Client = {
  id: 'cursor',

  fire(place, moment, action) {
    const { project } = place;
    const config = readConfig(path.join(folderOf(place), 'hooks.json'));
    if (config.version !== 1) return [];
    const [tool_name, tool_input] = toolFor(action, {
      shell: (command) => ['Shell', { command, cwd: project }],
      read: (file_path) => ['Read', { file_path }],
      write: (file_path) => ['Write', { file_path, content: 'new' }],
      edit: (file_path) => ['Write', { file_path, content: 'new' }],
      mcp: ([, tool]) => [`MCP:${tool}`, {}],
    });
    const said = [
      { role: 'assistant', message: { content: [{ type: 'text', text: action.reply }] } },
      { type: 'turn_ended' },
    ];
    const payload = {
      hook_event_name: EVENTS[moment],
      conversation_id: 'c1',
      workspace_roots: [project],
      transcript_path: record(place, action.reply ? said : []),
      prompt: action.prompt,
      tool_name,
      tool_input,
      ...(moment === 'after' && { tool_output: '{"exitCode":0,"stdout":"done"}' }),
      ...(moment === 'stop' && { status: 'completed', loop_count: action.round }),
    };
    const cwd = place.scope === 'global' ? folderOf(place) : project;
    const env = { CURSOR_PROJECT_DIR: project, CLAUDE_PROJECT_DIR: project };
    return (config.hooks[EVENTS[moment]] ?? [])
      .filter(({ matcher = '' }) => !tool_name || new RegExp(matcher).test(tool_name))
      .map((hook) => {
        const { code, stdout, stderr, json } = runHook(place, hook, payload, { cwd, env });
        if (code === 2) return { blocked: stderr };
        if (code !== 0 || stdout === '') return hook.failClosed ? { blocked: 'The hook failed.' } : {};
        if (moment === 'before' && !(json && [undefined, 'allow', 'deny', 'ask'].includes(json.permission)))
          return { blocked: 'The hook gave no valid verdict.' };
        if (json?.permission === 'deny') return { blocked: json.agent_message };
        if (json?.continue === false) return { blocked: json.user_message };
        return {
          command: json?.updated_input?.command,
          context: json?.additional_context,
          keepGoing: json?.followup_message,
        };
      });
  },

  rules: (place, file) =>
    filesIn(path.join(folderOf(place), 'rules'))
      .filter((name) => name.endsWith('.mdc'))
      .map((name) => readLines(fs.readFileSync(name, 'utf8')))
      .filter(({ fields }) => fields.alwaysApply === 'true' || matchesGlob(fields.globs?.split(',') ?? [], file))
      .map(({ body }) => body),

  // As the editor: it expands the project's folder and starts a server elsewhere. The SDK, which does neither, is run for real.
  server(place, name) {
    const entry = readConfig(path.join(folderOf(place), 'mcp.json')).mcpServers?.[name];
    const filled = JSON.stringify(entry).replaceAll('${workspaceFolder}', place.project);
    return { ...JSON.parse(filled.replace(/\$\{env:(\w+)\}/g, (_, key) => place.env[key] ?? '')), cwd: place.home };
  },

  userHooks: (place, commands) => ({
    file: path.join(folderOf(place), 'hooks.json'),
    config: { version: 1, hooks: { preToolUse: commands.map((command) => ({ command })) } },
  }),
};
