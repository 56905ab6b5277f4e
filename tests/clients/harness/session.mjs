// One start of one client, with its mock model. Prints the result that `run` returns.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchEnvironment } from '../../support/environment.mjs';
import { createScript } from '../models/script.mjs';
import { serveModel } from '../models/server.mjs';
import { cleanEnv } from './isolation.mjs';
import { start, stopAll } from './processes.mjs';

const LIMIT_SECONDS = Number(process.env.PLUGPORT_CLIENT_SECONDS ?? 120);

const [client, job] = process.argv.slice(2);
const options = JSON.parse(job);
const driver = await import(`../drivers/${client}.mjs`);
const home = fs.realpathSync(options.home);
const cwd = fs.realpathSync(options.cwd);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'plugport-client-'));

process.on('exit', () => {
  stopAll();
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

const script = createScript(driver, { ...options, cwd });
const found = { errors: [], notices: [], skills: [], agents: [], commands: [], mcp: [] };
const session = {
  home,
  cwd,
  scratch,
  found,
  seen: script.seen,
  pluginDir: options.pluginDir,
  flags: options.flags ?? [],
  lists: options.lists ?? true,
  modelUrl: await serveModel(driver.protocol, script),
  command: options.prompt?.command && options.prompt,
  prompt: typePrompt(options.prompt ?? 'Hello.'),
  modelIsDone: script.isDone,
  settled: () => fs.existsSync(options.untilFile ?? cwd) && !fs.existsSync(options.untilGone ?? ''),
  goesOn: options.calls?.some((step) => step.stop),
  stopRecording: script.end,
  callNames: script.callNames,
  start(command, args, { env, keepInput } = {}) {
    const [program, ...first] = options.programs?.[command] ?? [command];
    const base = process.platform === 'win32' ? scratchEnvironment(home, scratch) : cleanEnv(home);
    return start(program, [...first, ...args], {
      cwd,
      keepInput,
      env: { ...base, PWD: cwd, TMPDIR: scratch, ...env, ...options.env },
    });
  },
};

try {
  await Promise.race([driver.drive(session), giveUp()]);
} catch (error) {
  found.errors.push(error.message);
}
if (script.seen.requests.length === 0) found.errors.push('The client sent no request to the model.');
const result = { ...found, errors: [...new Set(found.errors)], ...script.seen };
process.stdout.write(JSON.stringify(result), () => process.exit(0));

function typePrompt(prompt) {
  return typeof prompt === 'string'
    ? prompt
    : `${driver.commandSign ?? '/'}${prompt.command} ${prompt.args ?? ''}`.trim();
}

async function giveUp() {
  await sleep(LIMIT_SECONDS * 1000);
  throw new Error(`The client did not finish within ${LIMIT_SECONDS} seconds.`);
}
