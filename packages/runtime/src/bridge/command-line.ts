import { type Env, expandVariables } from '../home.ts';
import { findProgram, type Invocation, invocationOf, type Surroundings } from '../programs.ts';
import type { Handler } from './types.ts';

/** PowerShell's `-Command` turns every exit code of a program into 1, and only 2 blocks. */
const KEEP_EXIT_CODE = '\nif (-not $?) { if ($LASTEXITCODE) { exit $LASTEXITCODE }; exit 1 }';

/** How Claude Code would start a hook. Throws where its shell, or on Windows its program, cannot be found. */
export function commandLine(
  { command, args, shell }: Pick<Handler, 'command' | 'args' | 'shell'>,
  where: Surroundings,
): Invocation {
  if (args) {
    const own: Env = Object.fromEntries(Object.entries(where.env).filter(([name]) => name.startsWith('CLAUDE_')));
    const [program = '', ...words] = [command, ...args].map((word) => expandVariables(word, own));
    return invocationOf(program, words, where);
  }
  if (shell === 'powershell') {
    const script = command.replace(/\$\{(CLAUDE_\w+)\}/g, '${env:$1}') + KEEP_EXIT_CODE;
    const program = where.platform === 'win32' && !findProgram('pwsh', where) ? 'powershell' : 'pwsh';
    return invocationOf(program, ['-NoProfile', '-NonInteractive', '-Command', script], where);
  }
  return invocationOf(where.platform === 'win32' || shell === 'bash' ? 'bash' : '/bin/sh', ['-c', command], where);
}
