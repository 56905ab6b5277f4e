import { list } from '@plugport/engine';
import { documentHead } from '@plugport/engine/writing';
import { PlugportError, unique } from '@plugport/utils';
import { forBash } from '../completion/bash.ts';
import { forFish } from '../completion/fish.ts';
import { forPowerShell } from '../completion/powershell.ts';
import { wordsOf } from '../completion/words.ts';
import { forZsh } from '../completion/zsh.ts';
import { type Command, type Printable, positional } from './command.ts';
import { JSON_FLAG, textOf } from './flags.ts';

const SHELLS = new Map([
  ['bash', forBash],
  ['zsh', forZsh],
  ['fish', forFish],
  ['powershell', forPowerShell],
]);

/** `commands` is asked late, since this command is one of them. */
export function completionCommand(commands: () => readonly Command[]): Command {
  return {
    name: 'completion',
    summary: 'Print a script that completes commands in a shell',
    args: { shell: positional('bash, zsh, fish or powershell', true), ...JSON_FLAG },
    completes: [...SHELLS.keys()],
    examples: [
      'completion bash >> ~/.bashrc',
      'completion zsh > "${fpath[1]}/_plugport"',
      'completion fish > ~/.config/fish/completions/plugport.fish',
      'completion powershell >> $PROFILE',
    ],
    async run(args, options) {
      const shell = textOf(args, 'shell') ?? '';
      // The scripts ask for this.
      if (shell === 'plugins') return asLines(unique(list(options).installs.map(({ plugin }) => plugin)));
      const script = SHELLS.get(shell);
      if (script) return asLines(script(wordsOf(commands())));
      throw new PlugportError('usage', `there is no completion for ${shell}`, {
        hint: 'Name bash, zsh, fish or powershell.',
      });
    },
  };
}

function asLines(lines: string[]): Printable {
  const document = { ...documentHead('completion', 0), script: lines.join('\n') };
  return { document, show: () => lines, verbatim: true };
}
