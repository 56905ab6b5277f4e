// Runs before all tests. Whatever they start or import then finds an empty home folder, and never the contributor's own.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { homeVariables } from './environment.mjs';

export default function setup() {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'plugport-home-')));
  for (const name of Object.keys(process.env)) if (/^XDG_\w+_HOME$/.test(name)) delete process.env[name];
  Object.assign(process.env, homeVariables(home));
  return () => fs.rmSync(home, { recursive: true, force: true });
}
