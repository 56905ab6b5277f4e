// Whether the programs and scripts of a hook or a server are there, and can be started.
import { basename, isAbsolute } from 'node:path';
import { shownPath } from '@plugport/core';
import { BashNotFound, type Env, findProgram, gitBash } from '@plugport/runtime';
import { isInside, unique } from '@plugport/utils';
import { type Call, faultOfScript, readScript, type ScriptFault, SHELL } from './commands.ts';
import { isOnDesktopPath } from './desktop.ts';
import type { Check, InstallView } from './model.ts';

/** What runs some calls. */
export interface User {
  /** For a message: `a hook`, `the server db`. */
  label: string;
  env: Env;
  /** On Windows, Git Bash runs it, and has programs of its own. */
  inShell?: boolean;
}

/** Programs that scripts lean on, and that a machine often lacks. */
const TOOLS = 'jq|yq|python3?|node|npx|ruby|perl|bunx?|uvx?|deno';
const IS_TOOL = new RegExp(`^(?:${TOOLS})$`);
const TOOL_IN_SCRIPT = new RegExp(String.raw`(?:(?<!\|)\| ?|\$\( ?|^\s*exec )(${TOOLS})\s`, 'gm');

const FIXES: Record<ScriptFault, string> = {
  'is not there': 'Put it back, or install the plugin from a source that has it.',
  'has CRLF line ends': 'Save it with LF line ends.',
  'is not executable': 'Run "chmod +x" on it.',
};

export function checkCalls(view: InstallView, user: User, calls: Call[]): Check[] {
  return calls.flatMap(({ program, script }) => [
    ...(/[\\/]/.test(program) ? checkScript(view, user, program) : checkProgram(view, user, program)),
    ...(script ? checkScript(view, user, script, program) : []),
  ]);
}

export function checkProgram(view: InstallView, { label, env, inShell }: User, name: string): Check[] {
  const { platform } = view.site.machine;
  if (/^(?:source|\.)$|\$/.test(name)) return [];
  if (platform === 'win32' && /^(?:ba)?sh$/.test(name)) return checkGitBash(label, env);
  if (platform === 'win32' && inShell && !IS_TOOL.test(name)) return [];
  if (!findProgram(name, { platform, env })) {
    const message = `${label} needs ${name}, which is not on the PATH`;
    return [{ code: 'program', state: 'failed', message, fix: `Install ${name}, or put its folder on the PATH.` }];
  }
  if (!view.target.isEditor || isOnDesktopPath(name, platform)) return [];
  const message = `${label} needs ${name}, which is not on the PATH of an editor that is started from the desktop`;
  return [
    {
      code: 'desktop-path',
      state: 'warning',
      message,
      fix: `Start the editor from a terminal, or link ${name} into /usr/local/bin.`,
    },
  ];
}

function checkGitBash(label: string, env: Env): Check[] {
  try {
    gitBash({ platform: 'win32', env });
    return [];
  } catch (error) {
    if (!(error instanceof BashNotFound)) throw error;
    return [{ code: 'shell', state: 'failed', message: `${label} needs bash`, fix: `${error.message}.` }];
  }
}

function checkScript(view: InstallView, user: User, path: string, runner?: string): Check[] {
  const { machine, support } = view.site;
  // A relative path depends on where the tool is started, and a plugin fills its data folder by itself.
  if (!isAbsolute(path) || /[$*]/.test(path) || /[\\/]plugport[\\/]data[\\/]|\.plugport[\\/]data[\\/]/.test(path))
    return [];
  if (machine.platform === 'win32' && (path.startsWith('/') || findProgram(path, { ...machine, env: user.env })))
    return [];
  const fault = faultOfScript(path, runner, machine.platform);
  // The runtime gives a plugin's own scripts their execute bits back.
  const isMended = fault === 'is not executable' && isInside(support, path) && !view.target.isSourceFormat;
  if (fault && !isMended)
    return [
      {
        code: 'script',
        state: 'failed',
        message: `${user.label} runs ${shownPath(machine, path)}, which ${fault}`,
        fix: FIXES[fault],
      },
    ];
  const text = readScript(path)?.bytes.toString('latin1') ?? '';
  const interpreter = runner ?? interpreterOf(text);
  const isShell = interpreter !== undefined && SHELL.test(basename(interpreter));
  const needed = [...(interpreter && !runner ? [interpreter] : []), ...(isShell ? toolsIn(text) : [])];
  const inScript = { ...user, inShell: user.inShell || isShell };
  return needed.flatMap((name) => checkProgram(view, inScript, machine.platform === 'win32' ? basename(name) : name));
}

function interpreterOf(script: string): string | undefined {
  const words = /^#!\s*(.*)/.exec(script)?.[1]?.trim().split(/\s+/) ?? [];
  return words.find((word) => basename(word) !== 'env' && !/^-|=/.test(word));
}

/** Those that a shell script runs without first looking whether they are there. */
function toolsIn(script: string): string[] {
  const code = script.replace(/^\s*#.*/gm, '');
  const isLookedFor = (name: string): boolean =>
    new RegExp(String.raw`(?:command -v|which|type(?: -\w)?|hash) +"?(?:${name}|\$)`).test(code);
  return unique([...code.matchAll(TOOL_IN_SCRIPT)].map(([, name = '']) => name)).filter((name) => !isLookedFor(name));
}
