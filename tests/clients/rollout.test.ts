import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../support/folders.ts';
import { git, remote } from '../support/git.ts';
import { components } from './fixtures/components.ts';
import * as hooks from './fixtures/hooks.ts';
import { SERVER } from './fixtures/server.ts';
import { PLUGIN, targets } from './harness/clients.ts';
import { expectComponents, serverCall } from './harness/expectations.ts';
import { run } from './harness/run.mjs';
import { plugport } from './harness/setup.ts';

/** A teammate's clone of the branch, on a machine that has neither the standard nor anything of plugport's. */
function cloneOfRollout(to) {
  const root = tempFolder({ 'home/': '' });
  const shop = remote({ 'README.md': 'Shop.\n' });
  const named = (name, tree) =>
    Object.entries({ '.claude-plugin/plugin.json': { json: { name } }, ...tree }).map(([file, text]) => [
      `${name}/${file}`,
      text,
    ]);
  const standard = remote({
    ...Object.fromEntries([...named(PLUGIN, components), ...named('guards', hooks.guards)]),
    'repos.yml': { json: { to: [to], plugins: [PLUGIN, 'guards'], repositories: [shop.url] } },
  });
  git(root, 'clone', standard.url, 'standard');
  plugport({ home: path.join(root, 'home'), cwd: path.join(root, 'standard') }, 'rollout', '--yes');
  for (const folder of [root, standard.dir]) fs.rmSync(folder, { recursive: true });

  const cwd = tempFolder();
  git(cwd, 'clone', '--branch', 'plugport/standards', shop.url, '.');
  return { home: tempFolder(), cwd };
}

for (const client of targets) {
  test(`${client.id} has every component, and a guard that blocks, in a clone of the rolled-out branch`, async () => {
    const place = cloneOfRollout(client.target);
    const forbidden = path.join(place.cwd, 'dredge');

    const seen = await run(client.id, {
      ...place,
      calls: [serverCall(client.server(SERVER)), { shell: `touch '${forbidden}'` }],
    });

    expectComponents(seen, client);
    expect.soft(seen.results[1]).toContain(hooks.EXIT_REASON);
    expect.soft(fs.existsSync(forbidden)).toBe(false);
  });
}
