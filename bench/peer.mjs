import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { NODE_22 } from '../scripts/newer-node.mjs';
import { write } from './inputs.mjs';
import { freshFolder } from './measure.mjs';

const FOLDER = fileURLToPath(new URL('../.cache/peer', import.meta.url));
const PACKAGES = { rulesync: '17' };

/** Installs rulesync into an ignored folder, with the Node that it needs unless one is given. Returns how to run it. */
export function installPeer(node) {
  if (!node) NODE_22.install();
  const script = path.join(FOLDER, 'node_modules/.bin/rulesync');
  if (!fs.existsSync(script)) {
    write(FOLDER, {
      'package.json': JSON.stringify({ private: true, dependencies: PACKAGES }),
    });
    const { status } = spawnSync('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error'], {
      cwd: FOLDER,
      stdio: ['ignore', 2, 2],
    });
    if (status !== 0) throw new Error('rulesync could not be installed. Pass --no-peer to run without it.');
  }
  const { version } = JSON.parse(fs.readFileSync(path.join(FOLDER, 'node_modules/rulesync/package.json'), 'utf8'));
  return { version, command: [node ?? NODE_22.program, fs.realpathSync(script)] };
}

/** The same components as a project's `.claude/`, with the agents in one flat folder, which is how rulesync reads them. */
export function asProject(plugin) {
  const project = freshFolder();
  const copy = (from, to) =>
    fs.existsSync(path.join(plugin, from)) &&
    fs.cpSync(path.join(plugin, from), path.join(project, to), { recursive: true });
  for (const kind of ['commands', 'skills']) copy(kind, `.claude/${kind}`);
  copy('.mcp.json', '.mcp.json');
  const agents = fs.existsSync(path.join(plugin, 'agents'))
    ? fs.readdirSync(path.join(plugin, 'agents'), { recursive: true })
    : [];
  for (const file of agents.filter((name) => name.endsWith('.md')))
    copy(`agents/${file}`, `.claude/agents/${path.basename(file)}`);
  return project;
}
