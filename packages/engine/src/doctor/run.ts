import type { Target } from '@plugport/core';
import {
  type Check,
  type ClientProgram,
  checkClient,
  findClient,
  hasHooks,
  hookCommandsOf,
  type Server,
  startServers,
  type TriedCall,
  tryCall,
} from '@plugport/doctor';
import { cached, canonical, groupBy, mapValues, PlugportError, redact, unique, uniqueBy } from '@plugport/utils';
import { findTarget } from '../choose/targets.ts';
import type { Doctor, DoctorOptions, DoctorResult, ToolResult, Tried } from '../operations/doctor.ts';
import { documentHead } from '../session/document.ts';
import { absolute, openSession, type Session } from '../session/session.ts';
import { TARGETS } from '../targets.ts';
import { mayRun } from './consent.ts';
import { type Examined, examine } from './examine.ts';

const USUAL_SECONDS = 15;
const WORST_FIRST = ['failed', 'unchecked', 'pending', 'warning'] as const;

type Findings = Pick<Doctor, 'results' | 'tools' | 'tried'>;

export async function runDoctor(options: DoctorOptions): Promise<Doctor> {
  const { timeout = USUAL_SECONDS, strict } = options;
  if (!(timeout > 0 && timeout <= 3600))
    throw new PlugportError('usage', '--timeout takes a number of seconds', { hint: 'It goes up to 3600.' });
  if (options.live && options.try)
    throw new PlugportError('usage', '--live and --try are two different checks', { hint: 'Give one of them.' });
  const session = openSession(options, true);
  const { examined, faults } = options.live ? { examined: [], faults: [] } : await examine(session, options);
  const found: Findings = { results: [], tools: [] };
  try {
    if (options.live) found.tools = await tryClients(session, options.to);
    else if (options.try) found.tried = await askGuards(session, examined, options, timeout);
    else Object.assign(found, await checkInstalls(session, examined, options, timeout));
  } finally {
    options.ui?.progress?.();
  }
  const fatal: Check['state'][] = strict ? [...WORST_FIRST] : ['failed', 'unchecked'];
  const hasFailed =
    faults.length > 0 ||
    [...found.results, ...found.tools].some(({ state }) => fatal.includes(state)) ||
    found.tried?.some(({ failures }) => failures.length > 0) === true;
  const notices = unique([...faults, ...session.notices]).flatMap((notice) => notice.split(/\n(?= {2})/));
  return { ...documentHead('doctor', Number(hasFailed)), ...found, notices };
}

async function checkInstalls(
  session: Session,
  examined: Examined[],
  { remote }: DoctorOptions,
  seconds: number,
): Promise<Findings> {
  const isDue = ({ launch }: Server): boolean => launch.transport === 'stdio' || remote === true;
  const strangers = examined.filter(({ isVouchedFor, servers }) => !isVouchedFor && servers.some(isDue));
  const barred = (await mayRun(session, strangers, ({ servers }) => servers.filter(isDue).map(describeServer)))
    ? []
    : strangers;
  const due = examined.flatMap((each) => (barred.includes(each) ? [] : each.servers.filter(isDue)));
  session.options.ui?.progress?.('Starting the servers');
  const targets = unique(examined.map(({ view }) => view.target));
  const [answers, tools] = await Promise.all([
    startServers(due, seconds),
    Promise.all(targets.map((target) => checkTool(session, target))),
  ]);
  const results = examined.map(({ store, install, servers, checks: quick }): DoctorResult => {
    const ofServers = servers.map((server) => answers.get(server) ?? notStarted(server, isDue(server)));
    const checks = uniqueBy([...quick, ...ofServers], canonical);
    return { plugin: install.plugin, target: install.target, scope: store.scope, state: worstOf(checks), checks };
  });
  return { results, tools };
}

function describeServer({ name, launch }: Server): string {
  return redact(
    `server ${name}: ${launch.transport === 'stdio' ? [launch.command, ...launch.args].join(' ') : launch.url}`,
  );
}

function notStarted(server: Server, wasDue: boolean): Check {
  if (!wasDue)
    return {
      code: 'server',
      state: 'note',
      message: `the server ${server.name} is remote, and was not contacted`,
      fix: '--remote contacts it.',
    };
  const fix = `Read what it runs, then add --yes: ${describeServer(server)}`;
  return {
    code: 'server',
    state: 'unchecked',
    message: `the server ${server.name} was not started, since you have not agreed to it on this machine`,
    fix,
  };
}

async function checkTool({ machine }: Session, target: Target): Promise<ToolResult> {
  const client = await findClient(target, machine);
  return toolResult(target, client, [checkClient(target, client, machine)]);
}

function toolResult({ id, testedWith }: Target, { program, version }: ClientProgram, checks: Check[]): ToolResult {
  return { target: id, program, clientVersion: version, testedWith, state: worstOf(checks), checks };
}

function worstOf(checks: Check[]): DoctorResult['state'] {
  return WORST_FIRST.find((state) => checks.some((check) => check.state === state)) ?? 'ok';
}

async function askGuards(
  session: Session,
  examined: Examined[],
  options: DoctorOptions,
  seconds: number,
): Promise<Tried[]> {
  const { machine } = session;
  const call = mapValues(options.try as Record<string, string>, (text, key) =>
    key === 'read' || key === 'edit' ? absolute(machine, text) : text,
  ) as TriedCall;
  // One entry runs the hooks of all plugins, so naming one does not keep the others from running.
  const all =
    options.plugin === undefined
      ? examined
      : (await examine(session, { to: unique(examined.map(({ install }) => install.target)) })).examined;
  const strangers = all.filter(({ isVouchedFor, view }) => !isVouchedFor && hasHooks(view));
  const describe = ({ view }: Examined): string[] => hookCommandsOf(view).map((command) => redact(`hook: ${command}`));
  if (!(await mayRun(session, strangers, describe))) {
    const lines = unique(strangers.flatMap((each) => describe(each).map((line) => `${each.install.plugin}: ${line}`)));
    const hint = 'Read them, then add --yes. Nothing was run.';
    throw new PlugportError(
      'usage',
      '--try would run hooks that you have not agreed to on this machine, or that were changed',
      { lines, hint },
    );
  }
  const tried: Tried[] = [];
  const versions = new Map<Target, Promise<ClientProgram>>();
  for (const same of groupBy(all, ({ install, store }) => `${install.target} ${store.scope}`).values()) {
    const [{ view, store }] = same as [Examined];
    const { target } = view;
    session.options.ui?.progress?.(`Asking the guards in ${target.label}`);
    // Only a tool with two versions in use calls its hooks in two ways.
    const { version } = target.alsoTestedWith ? await cached(versions, target, () => findClient(target, machine)) : {};
    const answer = await tryCall(
      [view, ...same.slice(1).map((each) => each.view)],
      call,
      version,
      options.timeout ?? 4 * seconds,
    );
    const hindrances = same.flatMap(({ checks }) =>
      checks.filter(({ code, state }) => code === 'hooks-off' || (code === 'trust' && state === 'failed')),
    );
    const waiting = same.flatMap(({ checks, view: own }) =>
      checks.filter(({ state }) => state === 'pending' && hasHooks(own)),
    );
    const said = (checks: Check[]): string[] => unique(checks.map(({ message, fix }) => `${message}. ${fix}`));
    const outcome =
      hindrances.length > 0 ? { verdict: 'unguarded' as const, by: [], failures: said(hindrances) } : answer;
    tried.push({
      target: target.id,
      scope: store.scope,
      ...outcome,
      pending: outcome.verdict === 'unguarded' ? [] : said(waiting),
    });
  }
  return tried;
}

/** Without `to`, every client that is here and can be driven. */
async function tryClients(session: Session, to: string[] = []): Promise<ToolResult[]> {
  const { driverOf, tryLive } = await import('./live.ts');
  const { machine, options } = session;
  const isNamed = to.length > 0 && !to.includes('all');
  const tools: ToolResult[] = [];
  for (const target of isNamed ? unique(to.map(findTarget)) : TARGETS) {
    const client = await findClient(target, machine);
    const driver = driverOf(target.id, client.version);
    if (!client.program && !isNamed) continue;
    options.ui?.progress?.(`Trying ${target.label}`);
    const why = driver ? 'its program is not on the PATH' : 'it cannot be started without a person or an account';
    const untried: Check = { code: 'live-start', state: isNamed ? 'unchecked' : 'note', message: `not tried: ${why}` };
    tools.push(
      toolResult(target, client, driver && client.program ? await tryLive(machine, target, driver) : [untried]),
    );
  }
  if (tools.every(({ checks }) => checks[0]?.state === 'note')) {
    const names = TARGETS.filter(({ testedWith }) => testedWith).map(({ id }) => id);
    throw new PlugportError('check', 'no client that --live can start is on the PATH', {
      hint: `It starts ${names.join(', ')}.`,
    });
  }
  return tools;
}
