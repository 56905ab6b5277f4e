// Starts servers, and completes the MCP handshake with each.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PARTS, runtimeFile } from '@plugport/core';
import { cached, canonical, groupBy, type Job, plural, redact, shorten, startProgram } from '@plugport/utils';
import { lines } from './live/text.ts';
import type { Check } from './model.ts';
import { connect } from './rpc.ts';
import { inScratchFolder } from './scratch.ts';
import type { Server } from './servers.ts';
import { TimedOut, withinSeconds } from './time-limit.ts';

type Answer = { tools: number } | { failure: string; timedOut: boolean };

const AT_ONCE = 6;
const HELLO = {
  protocolVersion: '2025-06-18',
  capabilities: {},
  clientInfo: { name: 'plugport-doctor', version: '1' },
};

/** Tools that would start a server in the very same way share one start. Each is stopped once it has answered. */
export async function startServers(servers: Server[], seconds: number): Promise<Map<Server, Check>> {
  const checks = new Map<Server, Check>();
  const waiting = [
    ...groupBy(servers, ({ launch }) => canonical({ ...launch, name: '', env: {}, forwarded: [] })).values(),
  ];
  const work = async (): Promise<void> => {
    for (let same = waiting.shift(); same; same = waiting.shift()) {
      for (const [server, answer] of await answersOf(same, seconds))
        checks.set(server, checkOf(server, answer, seconds));
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return checks;
}

/** One server, in each environment that some tool gives it. */
async function answersOf(same: Server[], seconds: number): Promise<Map<Server, Answer>> {
  const starts = new Map<string, Promise<Answer>>();
  const start = (server: Server): Promise<Answer> => cached(starts, keyOf(server), () => greet(server, seconds));
  const first = await Promise.all(same.map(start));
  // Two copies at once may have wanted the same port or file, so one that failed gets a start by itself.
  if (starts.size > 1)
    for (const [index, answer] of first.entries())
      if ('failure' in answer && !answer.timedOut) starts.delete(keyOf(same[index] as Server));
  const answers = new Map<Server, Answer>();
  for (const server of same) answers.set(server, await start(server));
  return answers;
}

/** The hint by which the launcher finds the project makes no difference to the server. */
function keyOf({ env, cwd }: Server): string {
  return canonical([cwd, { ...env, PLUGPORT_PROJECT: '' }]);
}

async function greet({ launch, env, cwd, dataFolder }: Server, seconds: number): Promise<Answer> {
  const options = { cwd, env, keepInput: true };
  if (dataFolder && mkdirSync(dataFolder, { recursive: true })) writeFileSync(join(dataFolder, '.gitignore'), '*\n');
  if (launch.transport === 'stdio') return handshake(startProgram(launch.command, launch.args, options), seconds);
  return inScratchFolder(env, (support) => {
    const file = join(support, 'relay.cjs');
    writeFileSync(file, runtimeFile({ support }, PARTS.relay).content);
    const script = 'require(process.argv[1]).relay(JSON.parse(process.env.PLUGPORT_SERVER))';
    const withServer = { ...options, env: { ...env, PLUGPORT_SERVER: JSON.stringify(launch) } };
    return handshake(startProgram(process.execPath, ['-e', script, file], withServer), seconds);
  });
}

async function handshake(job: Job, seconds: number): Promise<Answer> {
  const rpc = connect(job);
  const converse = async (): Promise<Answer> => {
    const { capabilities } = await rpc.ask<{ capabilities?: { tools?: object } }>({
      jsonrpc: '2.0',
      id: 1,
      method: 'initialize',
      params: HELLO,
    });
    rpc.send({ jsonrpc: '2.0', method: 'notifications/initialized' });
    const listed =
      capabilities?.tools &&
      (await rpc.ask<{ tools?: unknown[] }>({ jsonrpc: '2.0', id: 2, method: 'tools/list', params: {} }));
    return { tools: listed?.tools?.length ?? 0 };
  };
  try {
    return await withinSeconds(seconds, converse());
  } catch (error) {
    return { failure: job.ended ? lastWordsOf(job) : (error as Error).message, timedOut: error instanceof TimedOut };
  } finally {
    job.stop();
    await job.done;
  }
}

function lastWordsOf({ code, stderr }: Job): string {
  const said = lines(stderr);
  const cause = said.find((line) => /^\w*Error\b/.test(line)) ?? said.at(-1);
  return `it ended with exit code ${code}${cause ? `: ${cause}` : ''}`;
}

function checkOf({ name, launch }: Server, answer: Answer, seconds: number): Check {
  if ('tools' in answer)
    return { code: 'server', state: 'ok', message: `the server ${name} answers, with ${plural(answer.tools, 'tool')}` };
  const failure = shorten(redact(answer.failure), 300).replace(/\.$/, '');
  const isLocal = launch.transport === 'stdio';
  if (!isLocal && Object.keys(launch.headers).length === 0 && /\b401\b/.test(failure))
    return {
      code: 'server',
      state: 'pending',
      message: `the server ${name} asks for a sign-in`,
      fix: 'Sign in from the tool, if you have not.',
    };
  const byHand = isLocal
    ? `To see more, run it yourself: ${redact([launch.command, ...launch.args].join(' '))}`
    : 'Check its address and its credentials.';
  const fix = answer.timedOut
    ? `If it is only slow, as on a first download, add --timeout ${seconds * 4}. ${byHand}`
    : byHand;
  return {
    code: 'server',
    state: 'failed',
    message: `the server ${name} does not ${isLocal ? 'start' : 'answer'}: ${failure}`,
    fix,
  };
}
