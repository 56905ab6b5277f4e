import { readInput, writeOutput } from '../stdio.ts';
import { combine } from './answers.ts';
import { combinePlugins } from './combine-plugins.ts';
import { fieldsOf } from './fields.ts';
import { loadPlugin } from './load.ts';
import { bridgeFailure, guardsAt, noVerdict } from './no-verdict.ts';
import { runHooks } from './run-hooks.ts';
import { after, deadlineOf, secondsUntil } from './time-limits.ts';
import type { Dialect, Fields, HookCall, LoadedPlugin, Outcome, Reply } from './types.ts';

/** `dialectFile` is the path of the script that exports it. */
export type BridgeMain = (dialectFile: string) => Promise<void>;

/** Starts the argument that names Claude's event. Each plugin follows it as `name@digest`. */
export const EVENT_PREFIX = 'plugport:';

/** After the scripts' deadline, in seconds: by then only a fault of ours can still be in the way. */
const LAST_CALL = 2;
const UNREADABLE = 'the tool sent a payload that plugport cannot read. Upgrade plugport, and run "plugport install"';

/** One plugin's part of the reply. */
interface Answered {
  outcome: Outcome;
  call?: HookCall;
}

/** The entry point for a client that runs hooks as commands. One process answers an event for all plugins. */
export function serve(dialect: Dialect): BridgeMain {
  return async (dialectFile) => {
    const { event, names } = readArguments(process.argv);
    const unloaded: Answered[] = [];
    const plugins = names.flatMap((name) => {
      try {
        return loadPlugin(dialectFile, name);
      } catch (error) {
        unloaded.push({ outcome: bridgeFailure(name, event, error) });
        return [];
      }
    });
    const deadline = deadlineOf(
      plugins.map(({ spec }) => spec),
      event,
    );
    const watchdog = watchForFaults(deadline);
    const input = readInput();
    const asking = plugins.map((plugin) =>
      Promise.race([input.then((text) => ask(dialect, plugin, event, text, deadline)), watchdog.fault]).catch(
        (error): Answered => ({ outcome: bridgeFailure(plugin.spec, event, error) }),
      ),
    );
    const answered = [...unloaded, ...(await Promise.all(asking))];
    watchdog.cancel();
    await send(replyTo(dialect, event, answered, plugins[0]?.spec.contextLimit));
    // Leaving at once spares Node its clean-up. A script in the background may still have its input to get.
    if (!plugins.some(({ spec }) => spec.handlers.some((each) => each.async && each.event === event))) process.exit();
  };
}

/** cmd.exe also passes on what the command has for other shells. */
function readArguments(argv: string[]): { event: string; names: string[] } {
  const at = argv.findIndex((word) => word.startsWith(EVENT_PREFIX));
  const names = argv.slice(at + 1).flatMap((word) => /^([^@\\/]+)@\w+$/.exec(word)?.[1] ?? []);
  return { event: argv[at]?.slice(EVENT_PREFIX.length) ?? '', names };
}

/** `fault` is rejected by an error that no caller can catch, and when the answers are overdue. */
function watchForFaults(deadline: number): { fault: Promise<never>; cancel(): void } {
  let fail: (error: Error) => void = () => {};
  const fault = new Promise<never>((_, reject) => {
    fail = reject;
  });
  fault.catch(() => {});
  process.on('uncaughtException', fail);
  return { fault, ...after(secondsUntil(deadline + LAST_CALL), () => fail(new Error('the bridge ran out of time'))) };
}

async function ask(
  dialect: Dialect,
  { spec, scriptDir }: LoadedPlugin,
  event: string,
  input: string,
  deadline: number,
): Promise<Answered> {
  // Each plugin gets a payload of its own, since dialects and steps change it.
  const payload = fieldsOf(input);
  const call = dialect.read(payload, event, spec);
  if (!isReadable(payload, input, event, call))
    return { outcome: combine([noVerdict(spec.plugin, event, UNREADABLE, guardsAt(spec, event))], event) };
  return { call, outcome: call ? await runHooks(spec, call, scriptDir, deadline) : combine([], event) };
}

/** A payload without its tool or its prompt would pass for a call that no hook objects to. */
function isReadable(payload: Fields, input: string, event: string, call: HookCall | undefined): boolean {
  if (event === 'PreToolUse' && call) return call.tools?.every(({ names }) => names[0]) ?? false;
  if (event === 'UserPromptSubmit' && call) return typeof call.fields.prompt === 'string';
  return Object.keys(payload).length > 0 || /^(?:\{\s*\})?$/.test(input.trim());
}

function replyTo(dialect: Dialect, event: string, answered: Answered[], contextLimit: number | undefined): Reply {
  const call = answered.find((each) => each.call)?.call;
  const outcomes = answered.map(({ outcome }) => outcome);
  try {
    return asText(dialect.reply(combinePlugins(outcomes, event, call?.sessionId ?? '', contextLimit), event, call));
  } catch (error) {
    return asText(dialect.reply(bridgeFailure('its plugins', event, error), event));
  }
}

function asText({ leading = [], stdout = '', ...rest }: Reply): Reply {
  const text = typeof stdout === 'string' ? stdout : JSON.stringify(stdout);
  return { ...rest, stdout: leading.map((line) => `${JSON.stringify(line)}\n`).join('') + text };
}

/** If the reply cannot be written, exit 2 is the one denial that is left. */
async function send({ stdout = '', stderr = '', code = 0 }: Reply): Promise<void> {
  const isSent = await writeOutput(1, String(stdout));
  await writeOutput(2, isSent ? stderr : `plugport could not write its reply: ${stdout}`);
  process.exitCode = isSent ? code : 2;
}

/** The parts of a reply that clients modelled on Claude Code read as it does. */
export function claudeReply(outcome: Outcome, event: string, specific: Fields = {}): Fields {
  const fields = { ...specific, additionalContext: outcome.context || undefined };
  const any = Object.values(fields).some((value) => value !== undefined);
  return {
    systemMessage: outcome.message || undefined,
    hookSpecificOutput: any ? { hookEventName: event, ...fields } : undefined,
  };
}
