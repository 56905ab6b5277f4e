// Runs other people's hooks, so read them first. PLUGPORT_PUBLISHED names a folder of clones: see docs/published-plugins.md.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeTree } from '../support/folders.ts';
import { PUBLISHED } from './fixtures/published.ts';
import { reference, targets } from './harness/clients.ts';
import { cleanEnv } from './harness/isolation.mjs';
import { run } from './harness/run.mjs';
import { plugport, scratchMachine } from './harness/setup.ts';

const clones = process.env.PLUGPORT_PUBLISHED;

describe.skipIf(!clones).each(Object.entries(PUBLISHED))('%s', (_name, { plugins, calls, isOver, check, ...scene }) => {
  test.each([reference, ...targets])('in $id', async (client) => {
    const machine = setScene(scene);
    const folders = plugins.map((plugin) => path.resolve(clones, plugin));
    if (client === reference && scene.keptAt)
      fs.cpSync(folders[0], path.join(machine.home, scene.keptAt), { recursive: true });
    const reports = (client === reference ? [] : folders).map((folder) =>
      plugport(machine, 'convert', folder, '--to', client.target, '--scope', 'workspace', '--json'),
    );
    const options = {
      pluginDir: folders,
      prompt: scene.prompt && typed(client, reports, ...scene.prompt),
      env: { PATH: [path.join(machine.cwd, 'tools'), cleanEnv(machine.home).PATH].join(path.delimiter) },
      untilGone: isOver && path.join(machine.cwd, isOver),
    };

    const seen = await run(client.id, { ...machine, ...options, calls, lists: false });

    // Gemini prints a hook's message among its own complaints.
    expect.soft(seen.errors.filter((line) => !scene.messages?.test(line))).toEqual([]);
    check(seen, machine, client);
    if (client !== reference) plugport({ ...machine, env: options.env }, 'doctor');
  });
});

function setScene({ committed = {}, files = {} }) {
  const machine = scratchMachine();
  const git = (...words) => execFileSync('git', words, { cwd: machine.cwd, env: cleanEnv(machine.home) });
  writeTree(machine.cwd, committed);
  git('add', '.');
  git('-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '--allow-empty', '-m', 'Start');
  writeTree(machine.cwd, files);
  return machine;
}

/** A command under the name that it was given, which differs where the client has one of that name itself. */
function typed(client, reports, name, args, kind = 'command') {
  if (client === reference) return { command: name, args };
  const own = name.slice(name.indexOf(':') + 1);
  const [, given = own] =
    new RegExp(`named ([\\w-]+), because ${own} is`).exec(reports.join().replace(/\s+/g, ' ')) ?? [];
  return { command: client.id === 'pi' && kind === 'skill' ? `skill:${given}` : given, args };
}
