import fs from 'node:fs';
import path from 'node:path';

const repository = path.resolve(import.meta.dirname, '../../..');
const pins = JSON.parse(fs.readFileSync(path.join(repository, 'tests/clients/pins.json'), 'utf8'));

export const CLI = path.join(repository, 'dist/cli.cjs');
export const examplePlugins = path.join(repository, 'plugins');
export const clientsFolder = path.join(repository, '.cache/windows-clients');
export const referenceFile = path.join(clientsFolder, 'reference.json');

export const CLIENT_PACKAGES = { [pins.gemini.package]: pins.gemini.version, 'opencode-windows-x64': '1.18.32' };

/** What stands for each client's command. */
export const PROGRAMS = {
  gemini: [process.execPath, path.join(clientsFolder, 'node_modules/@google/gemini-cli/bundle/gemini.js')],
  opencode: [path.join(clientsFolder, 'node_modules/opencode-windows-x64/bin/opencode.exe')],
};
