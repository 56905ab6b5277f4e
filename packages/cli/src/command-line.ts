import type { Machine } from '@plugport/core';
import { documentHead, reportedError } from '@plugport/engine/writing';
import { formatJson, PlugportError } from '@plugport/utils';
import { version } from '../../../package.json';
import type { Command, Output } from './commands/command.ts';
import { writeOptionsOf } from './commands/flags.ts';
import { parseCommand } from './commands/parse.ts';
import { WRITING_COMMANDS } from './commands/writing.ts';
import { showError } from './report/error.ts';
import { createStyle } from './report/style.ts';
import { wrap } from './report/wrap.ts';
import { createInteraction } from './terminal.ts';

/** Where a command line runs: a process with its streams, or a test. */
export interface Shell {
  machine: Machine;
  /** Whether standard input, output or error is a terminal. */
  isTerminal(descriptor: 0 | 1 | 2): boolean;
  /** The width of that terminal. */
  columnsOf(descriptor: 1 | 2): number;
  write(descriptor: 1 | 2, text: string): Promise<unknown>;
}

export interface Ending {
  exitCode: number;
  wroteFiles?: boolean;
}

/** What a run knows before its command is parsed. */
interface Run extends Output {
  machine: Machine;
  json: boolean;
  ui: ReturnType<typeof createInteraction>;
}

/** Runs what a user typed after `plugport`. This is the one place that catches errors. */
export async function runCommandLine(words: string[], shell: Shell): Promise<Ending> {
  const flags = words.slice(0, words.includes('--') ? words.indexOf('--') : undefined);
  const run = startRun(flags, shell);
  const [name, ...rest] = words[0] === 'help' ? [...words.slice(1), '--help'] : words;
  const wantsHelp = words[0] === 'help' || flags.includes('--help') || flags.includes('-h');
  try {
    if (name === '--version' || name === '-v') await run.print(1, [version]);
    else if (name === undefined || name === '--help' || name === '-h') await help(run);
    else if (wantsHelp) await help(run, await commandCalled(name));
    else return await runCommand(run, await commandCalled(name), rest);
    return { exitCode: 0 };
  } catch (caught) {
    return fail(run, name, caught);
  }
}

function startRun(flags: string[], { machine, isTerminal, columnsOf, write }: Shell): Run {
  const { env } = machine;
  const isScreen = (descriptor: 1 | 2): boolean => isTerminal(descriptor) && env.TERM !== 'dumb';
  const widthOf = (descriptor: 1 | 2): number | undefined => {
    const columns = isTerminal(descriptor) ? columnsOf(descriptor) : Number(env.COLUMNS);
    return columns > 0 ? columns : undefined;
  };
  const json = flags.includes('--json');
  return {
    machine,
    json,
    ui: createInteraction(isScreen(2) && isTerminal(0) && !json, isScreen(2)),
    styleFor: (descriptor) =>
      createStyle(machine, {
        colour: isScreen(descriptor) && !env.NO_COLOR,
        verbose: flags.includes('--verbose'),
        columns: widthOf(descriptor),
      }),
    print(descriptor, lines, wrapped = true) {
      const columns = wrapped && widthOf(descriptor);
      return write(descriptor, `${(columns ? wrap(lines, columns) : lines).join('\n')}\n`);
    },
  };
}

/** The other commands are loaded only when one of them is asked for. */
async function commandCalled(name: string): Promise<Command> {
  const writing = WRITING_COMMANDS.find((command) => command.name === name);
  return writing ?? (await import('./commands/index.ts')).findCommand(name);
}

async function help({ styleFor, print }: Run, command?: Command): Promise<void> {
  const { showCommandHelp, showHelp } = await import('./commands/help.ts');
  await print(1, command ? showCommandHelp(styleFor(1), command) : showHelp(styleFor(1)));
}

async function runCommand(run: Run, command: Command, words: string[]): Promise<Ending> {
  const { machine, json, ui, styleFor, print } = run;
  const args = parseCommand(command, words);
  const { document, show, verbatim, wroteFiles } = await command.run(
    args,
    { ...writeOptionsOf(args), machine, ui },
    run,
  );
  ui.progress?.();
  const lines = json ? [formatJson(document).trimEnd()] : show(styleFor(1));
  if (lines.length > 0) await print(1, lines, !json && !verbatim && !args.diff);
  return { exitCode: document.exitCode, wroteFiles };
}

async function fail(run: Run, command: string | undefined, caught: unknown): Promise<Ending> {
  const { machine, json, ui, styleFor, print } = run;
  ui.progress?.();
  if (machine.env.PLUGPORT_DEBUG) console.error(caught);
  const error = caught instanceof PlugportError ? caught : unexpected(caught);
  const document = { ...documentHead(command as string, error.exitCode), error: reportedError(error) };
  if (json) await print(1, [formatJson(document).trimEnd()], false);
  await print(2, showError(styleFor(2), document.error));
  return { exitCode: error.exitCode };
}

function unexpected(error: unknown): PlugportError {
  const message = error instanceof Error ? error.message : String(error);
  return new PlugportError('input', `unexpected failure: ${message}`, {
    hint: 'Set PLUGPORT_DEBUG=1 to see where it happened, and report it.',
  });
}
