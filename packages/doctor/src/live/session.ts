import { existsSync, realpathSync } from 'node:fs';
import { type Job, startProgram, unique } from '@plugport/utils';
import { inScratchFolder } from '../scratch.ts';
import { withinSeconds } from '../time-limit.ts';
import type { ClientSession, Driver, Found, Seen, SessionOptions } from './model.ts';
import { createScript } from './script.ts';
import { serveModel } from './server.ts';

/** One start of a real client against a scripted model. It tells what the client loaded, and what the model was sent. */
export function runSession(driver: Driver, given: SessionOptions): Promise<Found & Seen> {
  const options = { ...given, home: realpathSync(given.home), cwd: realpathSync(given.cwd) };
  return inScratchFolder(options.baseEnv, async (scratch) => {
    const { home, cwd, prompt = 'Hello.', untilFile = cwd, untilGone = '' } = options;
    const script = createScript(driver, options);
    const model = await serveModel(driver.protocol, script);
    const found: Found = { errors: [], notices: [], skills: [], agents: [], commands: [], mcp: [] };
    const jobs: Job[] = [];
    const base = {
      ...options.baseEnv,
      ...(options.refusesNetwork && proxyVariables(model.url)),
      PWD: cwd,
      TMPDIR: scratch,
    };
    let isOver = false;
    const session: ClientSession = {
      ...{ home, cwd, scratch, found, seen: script.seen, modelUrl: model.url, callNames: script.callNames },
      pluginDir: options.pluginDir,
      flags: options.flags ?? [],
      lists: options.lists ?? true,
      command: typeof prompt === 'string' ? undefined : prompt,
      prompt:
        typeof prompt === 'string'
          ? prompt
          : `${driver.commandSign ?? '/'}${prompt.command} ${prompt.args ?? ''}`.trim(),
      goesOn: options.calls?.some((step) => 'stop' in step) ?? false,
      modelIsDone: script.isDone,
      settled: () => existsSync(untilFile) && !existsSync(untilGone),
      stopRecording: script.end,
      start(command, args, { env, keepInput } = {}) {
        if (isOver) throw new Error('The session is over.');
        const [program = command, ...first] = options.programs?.[command] ?? [];
        const job = startProgram(program, [...first, ...args], {
          cwd,
          keepInput,
          env: { ...base, ...env, ...options.env },
        });
        jobs.push(job);
        return job;
      },
    };
    await withinSeconds(options.seconds, driver.drive(session)).catch((error) => found.errors.push(error.message));
    isOver = true;
    for (const job of jobs) job.stop();
    await Promise.all(jobs.map(({ done }) => done));
    model.close();
    if (script.seen.requests.length === 0) found.errors.push('The client sent no request to the model.');
    return { ...found, errors: unique(found.errors), ...script.seen };
  });
}

function proxyVariables(url: string): NodeJS.ProcessEnv {
  const upper = Object.entries({ HTTP_PROXY: url, HTTPS_PROXY: url, ALL_PROXY: url, NO_PROXY: '127.0.0.1,localhost' });
  return Object.fromEntries([...upper, ...upper.map(([name, value]) => [name.toLowerCase(), value])]);
}
