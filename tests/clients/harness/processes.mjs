import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';

const running = new Set();

/** Starts a process as the leader of its own group, so that the servers and hooks it starts end with it. */
export function start(command, args, { cwd, env, keepInput = false }) {
  const child = spawn(command, args, {
    cwd,
    env,
    detached: process.platform !== 'win32',
    windowsHide: true,
    stdio: [keepInput ? 'pipe' : 'ignore', 'pipe', 'pipe'],
  });
  const job = { child, stdout: '', stderr: '', ended: false, code: null };
  running.add(job);
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (data) => {
      job[stream] += data;
    });
  }
  // Writing to a process that has ended fails; `done` already tells of that.
  child.stdin?.on('error', () => {});
  child.on('error', (error) => {
    job.stderr += `${command}: ${error.message}`;
  });
  child.on('exit', () => stop(job));
  job.done = new Promise((resolve) => {
    child.on('close', (code) => resolve(Object.assign(job, { ended: true, code })));
  });
  return job;
}

export function stopAll() {
  for (const job of running) stop(job);
}

/** Waits until `check` gives a value, for as long as `job` lives. */
export async function until(job, check) {
  for (;;) {
    const { ended } = job;
    const value = await check();
    if (value) return value;
    if (ended) throw new Error(`The client ended early with exit code ${job.code}: ${job.stderr.slice(-2000)}`);
    await sleep(50);
  }
}

function stop(job) {
  if (!running.delete(job) || !job.child.pid) return;
  try {
    // Windows ends a process's children with the process that started it.
    process.kill(process.platform === 'win32' ? job.child.pid : -job.child.pid, 'SIGKILL');
  } catch (error) {
    if (!['ESRCH', 'EPERM'].includes(error.code)) throw error;
  }
}
