import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';

/** Prints the type of each export of the module on standard input, and of each member where it is an object. */
const DESCRIBE = `
const source = fs.readFileSync(0).toString('base64');
const typeOf = (value) => (typeof value === 'object' ? typesIn(value) : typeof value);
const typesIn = (all) => Object.fromEntries(Object.entries(all).map(([name, value]) => [name, typeOf(value)]));
import('data:text/javascript;base64,' + source).then((exported) => console.log(JSON.stringify(typesIn(exported))));
`;

/** A file that a client imports must load, and export nothing but its entry point, which has these `types`. */
export function checkModule(check, file, types) {
  check.expect(file, /\.[jt]s$/.test(file), 'is not loaded');
  // From a data URL it is a module whatever package.json stands above it.
  const input = fs.readFileSync(file, 'utf8').replaceAll('import.meta.url', JSON.stringify(pathToFileURL(file)));
  const { status, stdout, stderr } = spawnSync(process.execPath, ['-e', DESCRIBE], { input, encoding: 'utf8' });
  check.expect(file, status === 0, `does not load: ${stderr.slice(-200)}`);
  const isEntryPoint = stdout.trim() === JSON.stringify({ default: types });
  check.expect(file, isEntryPoint, `exports something other than its entry point: ${stdout}`);
}
