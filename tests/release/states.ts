// What a release leaves behind besides plain installs: an adoption, an on-demand install, instructions and a rollout.
import fs from 'node:fs';
import path from 'node:path';
import { md, sandbox } from '../support/cli.ts';
import { exportFleet, layOutFleet } from './fleet.ts';
import { capture } from './machine.ts';

const guard = { matcher: 'Bash', hooks: [{ type: 'command', command: 'echo No. >&2; exit 2' }] };

/** Each is a project, and the commands that the release ran in it. */
const PROJECTS = {
  adoption: {
    project: {
      '.cursor/rules/style.mdc': md('alwaysApply: true', 'Use tabs.'),
      '.cursor/mcp.json': { json: { mcpServers: { notes: { url: 'https://example.com/mcp' } } } },
      '.github/instructions/sql.instructions.md': md('applyTo: "**/*.sql"', 'Name every column.'),
      '.claude/commands/ship.md': md('description: Ships'),
      '.claude/settings.json': { json: { hooks: { PreToolUse: [guard] } } },
      '.gemini/commands/plan.toml': 'description = "Plans"\nprompt = "Plan it."\n',
    },
    commands: ['import --adopt'],
  },
  'on-demand install': {
    commands: ['workspace', 'global'].map(
      (scope) => `install ../plugins/release-notes --to codex,cursor,opencode --on-demand --scope ${scope}`,
    ),
  },
  instructions: {
    project: { 'package.json': { json: { scripts: { test: 'vitest run' } } }, 'AGENTS.md': '# Notes\n\nOurs.\n' },
    commands: ['instructions', 'instructions --to cursor'],
  },
};

export function recordStates(checkout) {
  const cli = path.join(checkout, 'dist/cli.cjs');
  const projects = Object.entries(PROJECTS).map(([name, { project, commands }]) => {
    const box = sandbox({ project });
    fs.cpSync(path.join(checkout, 'plugins'), path.join(box.root, 'plugins'), { recursive: true });
    for (const command of commands) box.ok(command, { cli });
    for (const folder of ['.local/state/plugport/backups', '.cache'])
      fs.rmSync(path.join(box.home, folder), { recursive: true, force: true });
    return { name, installs: box.json('list', { cli }).installs.map(idOf), machine: capture(box.root) };
  });
  const box = sandbox();
  layOutFleet(box);
  box.ok('rollout ../standard/repos.yml --yes', { cli });
  return { projects, fleet: exportFleet(box) };
}

export const idOf = ({ plugin, target, scope }) => `${plugin} ${target} ${scope}`;
