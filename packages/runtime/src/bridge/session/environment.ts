import { appendFileSync, existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  conversationFolder,
  type Handler,
  loaderOf,
  namesIn,
  type Outcome,
  onlyReads,
  openFolder,
  preludeOf,
  quoted,
  replaceFile,
  rivalChange,
  splitShell,
  type ToolCall,
  textIn,
  textOf,
  withPrelude,
} from '../index.ts';
import { type Next, type SessionRun, withFields, withHandlers } from './step.ts';
import { resolveVariables } from './variables.ts';

const PROGRAMS = '.bin.sh';
/** A plugin's own scripts may call its programs. */
const PLUGIN_FILE = /\/(?:skills|plugins)\//;

/** Gives SessionStart scripts a `CLAUDE_ENV_FILE`, and the agent's shell what they write there and the plugin's `bin/`. */
export function withEnvironment(run: SessionRun, next: Next): Promise<Outcome> {
  const { session, call } = run;
  if (session.shell && call.event === 'SessionStart') return collect(run, next);
  return session.shell === 'command' && call.event === 'PreToolUse' ? loadBeforeCommand(run, next) : next(run);
}

async function collect(run: SessionRun, next: Next): Promise<Outcome> {
  const { spec, call, session } = run;
  const folder = prepare(run);
  const ownFile = (handler: Handler): Handler => {
    const index = spec.handlers.findIndex(({ command }) => command === handler.command);
    const file = join(folder, `${spec.plugin}.${String(index).padStart(4, '0')}.sh`);
    if (handler.event === 'SessionStart') appendFileSync(file, '', { mode: 0o600 });
    return { ...handler, env: { ...handler.env, CLAUDE_ENV_FILE: file } };
  };
  const outcome = await next(withHandlers(withFields(run, { CLAUDE_ENV_FILE: undefined }), spec.handlers.map(ownFile)));
  if (session.shell === 'variables') return { ...outcome, variables: await resolveVariables(call) };
  if (session.shell === 'file') await handOver(run, process.env.CLAUDE_ENV_FILE);
  return outcome;
}

/** Writes the script that loads every plugin's files, and this plugin's file for its programs. Returns their folder. */
function prepare({ spec, session, call, scriptDir }: SessionRun): string {
  const folder = openFolder(call.sessionId, 'environment');
  // As in Claude Code they come last, so that none can stand in for a program of the system.
  const programs = `export PATH="$PATH":${quoted(resolve(scriptDir, spec.root, 'bin'))}\n`;
  if (session.programs) replaceFile(join(folder, spec.plugin + PROGRAMS), programs);
  const loader = [
    // Some clients keep one shell for many commands.
    'if [ -z "${plugport_loaded-}" ]; then',
    '  plugport_loaded=1',
    `  export CLAUDE_CODE_SESSION_ID=${quoted(call.sessionId)}`,
    `  for plugport_file in ${quoted(folder)}/*.sh; do . "$plugport_file"; done`,
    'fi',
  ];
  if (namesIn(folder).length > 0 || spec.handlers.some(({ event }) => event === 'SessionStart'))
    replaceFile(loaderOf(call.sessionId), `${loader.join('\n')}\n`);
  return folder;
}

/** The client takes the last line for each name, and other plugins write at the same time: so until nothing has changed. */
async function handOver({ call }: SessionRun, clientFile: string | undefined): Promise<void> {
  if (!clientFile) throw new Error('the client gave no CLAUDE_ENV_FILE');
  for (let handed = ''; handed !== scriptsOf(call.sessionId).join(); ) {
    handed = scriptsOf(call.sessionId).join();
    const values = Object.entries(await resolveVariables(call));
    const lines = values.flatMap(([name, value]) => (value.includes('\n') ? [] : `export ${name}='${value}'\n`));
    appendFileSync(clientFile, lines.join(''));
    const lost = values.filter(([, value]) => value.includes('\n')).map(([name]) => name);
    if (lost.length > 0) throw new Error(`this client takes no value of several lines, so ${lost} is not set`);
  }
}

async function loadBeforeCommand(run: SessionRun, next: Next): Promise<Outcome> {
  const { spec, call, session } = run;
  const [tool, ...others] = call.tools ?? [];
  if (!tool?.names.includes('Bash') || !tool.toNative) return next(run);
  // Hooks that were approved in the middle of a conversation have missed its start.
  const prepared = existsSync(join(conversationFolder(call.sessionId), 'environment', spec.plugin + PROGRAMS));
  if (session.programs && !prepared) prepare(run);
  if (!needsEnvironment(run, tool)) return next(run);

  const loading = withPrelude(tool, call.sessionId);
  const outcome = await next({ ...run, call: { ...call, tools: [loading, ...others] } });
  if (outcome.decision === 'deny' || outcome.updatedInput) return outcome;
  const rival = spec.changesCompete ? rivalChange(call) : undefined;
  if (rival) return { ...outcome, updatedInput: rival };
  return { ...outcome, updatedInput: loading.toNative?.(tool.input), prelude: preludeOf(call.sessionId) };
}

/** A changed command may have to be approved. So where programs are all there is, it changes only if it may need one. */
function needsEnvironment({ spec, call, scriptDir }: SessionRun, { input }: ToolCall): boolean {
  const folder = join(conversationFolder(call.sessionId), 'environment');
  const written = namesIn(folder).filter((name) => name.endsWith('.sh') && textIn(join(folder, name)).trim() !== '');
  // The clients' shell on Windows is PowerShell.
  if (written.length === 0 || process.platform === 'win32') return false;
  if (written.some((name) => !name.endsWith(PROGRAMS))) return true;
  const command = textOf(input.command);
  const words = command.split(/[\s;&|()<>`"'$={}]+/);
  if (['PATH', ...namesIn(resolve(scriptDir, spec.root, 'bin'))].some((name) => words.includes(name))) return true;
  return PLUGIN_FILE.test(command) && !splitShell(command).commands.every(onlyReads);
}

function scriptsOf(sessionId: string): string[] {
  const folder = join(conversationFolder(sessionId), 'environment');
  return namesIn(folder).map((name) => textIn(join(folder, name)));
}
