// The way from each registered hook to its script.
import { dirname, join } from 'node:path';
import { type BridgeSpec, type Env, expandVariables, type Handler, pluginVariables, textIn } from '@plugport/runtime';
import { asList, asText, isRecord, toPosix, unique, unlessThrown, valueAt } from '@plugport/utils';
import { callsInLine, callsOfWords } from './commands.ts';
import type { Fields } from './live/model.ts';
import type { Check, ConfigEntry, InstallView } from './model.ts';
import { checkCalls, checkProgram, type User } from './programs.ts';

export type HookCommand = Pick<Handler, 'command' | 'args' | 'shell'>;

const OPTION = /\$\{(CLAUDE_PLUGIN_OPTION_\w+)\}/g;

export function isHookEntry({ at, event }: ConfigEntry): boolean {
  return event !== undefined || at[0] === 'hooks';
}

export function hasHooks(view: InstallView): boolean {
  return view.entries.some(isHookEntry) || view.files.includes(dataFileOf(view));
}

/** The handlers in an entry, whichever client's layout it has. */
export function handlersIn({ value }: Pick<ConfigEntry, 'value'>): (Fields & HookCommand)[] {
  const handlers = asList(valueAt(value, ['hooks']) ?? valueAt(value, ['action']) ?? value);
  return handlers.filter((each): each is Fields & HookCommand => isRecord(each) && asText(each.command) !== undefined);
}

/** Runs nothing. */
export function checkHooks(view: InstallView): Check[] {
  if (!hasHooks(view)) return [];
  const { site, target } = view;
  const dataFile = dataFileOf(view);
  const spec = specOf(view);
  const own =
    spec && unlessThrown(() => pluginVariables({ ...spec, usesData: false }, dirname(dataFile), site.project));
  const env: Env = {
    ...site.machine.env,
    HOME: toPosix(site.machine.home),
    CLAUDE_PROJECT_DIR: toPosix(site.project),
    ...own,
  };
  // A client that loads the bridge into its own process needs no Node for it.
  const needsNode = spec !== undefined && !target.hooks.refusingModule;
  return [
    ...(needsNode ? checkProgram(view, { label: 'the hook bridge', env }, 'node') : []),
    ...handlersOf(view, spec).flatMap((handler) => checkHandler(view, env, handler)),
  ];
}

/** For a question to the user. */
export function hookCommandsOf(view: InstallView): string[] {
  return handlersOf(view, specOf(view)).map(({ command, args = [] }) => [command, ...args].join(' '));
}

function specOf(view: InstallView): BridgeSpec | undefined {
  return view.files.includes(dataFileOf(view)) ? unlessThrown(() => JSON.parse(textIn(dataFileOf(view)))) : undefined;
}

/** Those behind the bridge, and those that the client runs by itself. */
function handlersOf({ entries }: InstallView, spec: BridgeSpec | undefined): HookCommand[] {
  const native = entries.filter((entry) => isHookEntry(entry) && !entry.event).map(({ value }) => value);
  return [...asList(spec?.handlers), ...native].flatMap((value) => handlersIn({ value }));
}

function checkHandler(view: InstallView, env: Env, { command, args, shell }: HookCommand): Check[] {
  const user: User = { label: 'a hook', env, inShell: args === undefined };
  const isWindows = view.site.machine.platform === 'win32';
  const options = unique([...[command, args].join(' ').matchAll(OPTION)].map(([, name = '']) => name));
  const unset = checkVariables(
    user.label,
    options.filter((name) => env[name] === undefined),
  );
  if (args)
    return [
      ...unset,
      ...checkCalls(
        view,
        user,
        callsOfWords(
          [command, ...args].map((word) => expandVariables(word, env)),
          env,
        ),
      ),
    ];
  if (shell === 'powershell') return [...unset, ...(isWindows ? [] : checkProgram(view, user, 'pwsh'))];
  const ofCalls = callsInLine(command, env).map((call) => checkCalls(view, user, [call]));
  // In `python3 a.py || python a.py`, one of the two is enough.
  const hasOtherWay = command.includes('||') && ofCalls.some((checks) => checks.length === 0);
  return [
    ...unset,
    ...(isWindows || shell === 'bash' ? checkProgram(view, user, 'bash') : []),
    ...(hasOtherWay ? [] : ofCalls.flat()),
  ];
}

export function checkVariables(label: string, unset: string[]): Check[] {
  return unset.map((name) => ({
    code: 'variable',
    state: 'failed',
    message: `${label} needs the variable ${name}, which is not set`,
    fix: `Set ${name} in the environment that the tool starts from.`,
  }));
}

function dataFileOf({ site, target, plugin }: InstallView): string {
  return join(site.support, 'hooks', target.id, `${plugin}.json`);
}
