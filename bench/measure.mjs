import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'plugport-bench-')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

/** The dist/cli.cjs of another build, to compare with. */
export const EARLIER = process.env.PLUGPORT_EARLIER;

const env = { PATH: [path.dirname(process.execPath), '/usr/bin', '/bin'].join(path.delimiter), HOME: freshFolder() };
const PEAK = fileURLToPath(new URL('peak.cjs', import.meta.url));

export function freshFolder() {
  return fs.mkdtempSync(path.join(scratch, 'run-'));
}

export function run({ command, cwd = scratch, input }, more = {}) {
  const start = process.hrtime.bigint();
  const { status, stderr } = spawnSync(command[0], command.slice(1), {
    cwd,
    env: { ...env, ...more },
    input,
    maxBuffer: 1 << 30,
  });
  const ms = Number(process.hrtime.bigint() - start) / 1e6;
  if (status !== 0) throw new Error(`${command.join(' ')} exited with ${status}:\n${stderr}`);
  return ms;
}

/**
 * The median time of each case in milliseconds. A case is a function that prepares one run, untimed. The cases take turns,
 * so that a slow moment of the machine hits them alike, and the first round only warms the file cache.
 */
export function medians(cases, rounds) {
  const times = Object.fromEntries(Object.keys(cases).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, prepare] of Object.entries(cases)) {
      const job = prepare();
      // One case's unwritten pages must not slow the next.
      spawnSync('sync');
      times[name].push(run(job));
    }
  }
  return Object.fromEntries(
    Object.entries(times).map(([name, all]) => [name, all.slice(1).sort((a, b) => a - b)[Math.floor(rounds / 2)]]),
  );
}

/** The peak resident memory of one run of a Node program, in MB. */
export function peakMemory(job) {
  const file = path.join(scratch, 'peak');
  run({ ...job, command: [job.command[0], '--require', PEAK, ...job.command.slice(1)] }, { PEAK_FILE: file });
  return Number(fs.readFileSync(file, 'utf8')) / 1024;
}

export function filesBelow(folder, isCounted = () => true) {
  const names = fs.readdirSync(folder, { recursive: true }).filter(isCounted);
  const all = names.map((name) => fs.lstatSync(path.join(folder, name)));
  const files = all.filter((stats) => stats.isFile());
  return { count: files.length, megabytes: files.reduce((sum, { size }) => sum + size, 0) / 1024 / 1024 };
}
