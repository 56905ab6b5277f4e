import path from 'node:path';
import { tempFolder } from '../../../tests/support/folders.ts';
import launcher from '../src/launcher/index.ts?part';
import relay from '../src/relay/index.ts?part';

/** Lays the launcher out as an install does, with one server called `s`. Returns its folder and Node's arguments. */
export function installLauncher(server, files = {}) {
  const home = { format: 1, plugin: 'demo', root: '../../root', data: '../../data', usesData: true, project: '../..' };
  const dir = tempFolder({
    ...files,
    'runtime/launcher.cjs': `${launcher()}main(__filename);`,
    'runtime/relay.cjs': relay(),
    'mcp/client/demo.json': { json: { ...home, servers: [{ name: 's', ...server }] } },
  });
  return { dir, args: [path.join(dir, 'runtime/launcher.cjs'), 'client/demo', 's'] };
}
