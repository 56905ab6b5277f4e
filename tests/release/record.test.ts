// Records a release, from a built checkout of it: PLUGPORT_RECORD=<checkout> npx vitest run --project quick release/record
import fs from 'node:fs';
import path from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { md, sandbox } from '../support/cli.ts';
import { readTree, writeTree } from '../support/folders.ts';
import { git } from '../support/git.ts';
import { capture } from './machine.ts';
import { RECORDS } from './releases.ts';
import { runScript } from './script.ts';
import { recordStates } from './states.ts';

const checkout = process.env.PLUGPORT_RECORD;

const USERS_FILES = {
  project: {
    'AGENTS.md': '# Notes\n\nOurs.\n',
    'opencode.jsonc': '{\n  // Ours.\n  "theme": "dark",\n}\n',
    '.cursor/mcp.json': '{ "mcpServers": {} }\n',
    '.kiro/skills/': '',
  },
  home: {
    '.codex/config.toml': 'model = "x" # mine\n',
    '.claude/skills/mine/SKILL.md': md('name: mine\ndescription: Mine'),
    '.claude.json': { json: { mcpServers: { notes: { type: 'http', url: 'https://example.com/mcp' } } } },
  },
};

test.runIf(checkout)('the release is recorded, with every flag that it has', async () => {
  const cli = path.join(checkout, 'dist/cli.cjs');
  const box = sandbox();
  const run = (words) => box.ok(words, { cli }).stdout;
  const script = runScript(cli);
  for (const [, command] of run('--help').matchAll(/^ {2}([a-z]+) .* {2}[A-Z]/gm)) {
    const used = script.filter(({ step }) => step.startsWith(command)).flatMap(({ step }) => step.split(' '));
    const flags = run(`${command} --help`).match(/(?<=^ {2}(?:-\w, )?)--?[\w-]+/gm);
    expect(
      flags.filter((flag) => ![...used, '--json'].includes(flag)),
      command,
    ).toEqual([]);
  }

  writeTree(box.project, USERS_FILES.project);
  writeTree(box.home, USERS_FILES.home);
  const untouched = box.snapshot();
  fs.cpSync(path.join(checkout, 'plugins'), path.join(box.root, 'plugins'), { recursive: true });
  const targets = JSON.parse(run('targets --json')).targets.map(({ id }) => id);
  for (const plugin of ['release-notes', 'safe-changes'])
    for (const scope of ['workspace', 'global']) run(`install ../plugins/${plugin} --to ${targets} --scope ${scope}`);
  run(`sync ${targets}`);
  for (const folder of ['.local/state/plugport/backups', '.cache'])
    fs.rmSync(path.join(box.home, folder), { recursive: true, force: true });

  const record = {
    script,
    exports: Object.keys(await import(path.join(checkout, 'dist/index.js'))),
    types: readTree(path.join(checkout, 'dist/types')),
    typesEntry: JSON.parse(fs.readFileSync(path.join(checkout, 'package.json'), 'utf8')).exports['.'].types,
    installs: JSON.parse(run('list --json')).installs.map(
      ({ plugin, target, scope }) => `${plugin} ${target} ${scope}`,
    ),
    untouched,
    machine: capture(box.root),
    states: recordStates(checkout),
  };
  const name = `${run('--version').trim()}-${git(checkout, 'rev-parse', '--short=7', 'HEAD')}.json.br`;
  fs.writeFileSync(path.join(RECORDS, name), brotliCompressSync(JSON.stringify(record)));
});
