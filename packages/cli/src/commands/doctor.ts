import { doctor, type TriedCall } from '@plugport/engine';
import { PlugportError } from '@plugport/utils';
import { showDoctor, showLive, showTried } from '../screens/doctor.ts';
import { type Command, positional, printed } from './command.ts';
import { type Args, COMMON, INSTALLED_TO, listOf, text, textOf, toggle, WHERE } from './flags.ts';

export const doctorCommand: Command = {
  name: 'doctor',
  summary: 'Check that what is installed works here',
  details:
    'It looks for the programs and variables that hooks and servers need, and starts each local server. Exit 1 if something fails.',
  args: {
    plugin: positional('One plugin; all of them by default', false),
    ...INSTALLED_TO,
    try: text('command', 'Ask the guards about a shell command, which is never run'),
    'try-read': text('file', 'The same for reading a file'),
    'try-edit': text('file', 'The same for writing one'),
    content: text('text', 'With --try-edit, the new text'),
    live: toggle('Start your real clients with a test plugin, in a scratch home'),
    remote: toggle('Also contact remote servers'),
    timeout: text('seconds', 'How long a server may take: 15. With --try, a guard: 60'),
    yes: { ...toggle('Run what only a cloned lock vouches for'), alias: 'y' },
    strict: toggle('Exit 1 on warnings and pending steps too'),
    ...WHERE,
    ...COMMON,
  },
  completes: 'installed',
  examples: ['doctor', "doctor --try 'git push --force'", 'doctor --try-read .env --to codex', 'doctor --live'],
  async run(args, options) {
    const [timeout, call] = [textOf(args, 'timeout'), triedCall(args)];
    const document = await doctor({
      ...options,
      plugin: textOf(args, 'plugin'),
      to: listOf(args, 'to'),
      try: call,
      live: args.live === true,
      remote: args.remote === true,
      timeout: timeout === undefined ? undefined : Number(timeout),
    });
    return printed(document, call ? showTried : args.live ? showLive : showDoctor);
  },
};

function triedCall(args: Args): TriedCall | undefined {
  const [command, read, edit, content] = ['try', 'try-read', 'try-edit', 'content'].map((name) => textOf(args, name));
  if ([command, read, edit].filter(Boolean).length > 1)
    throw new PlugportError('usage', 'doctor tries one call at a time', {
      hint: 'Give one of --try, --try-read and --try-edit.',
    });
  if (content !== undefined && !edit)
    throw new PlugportError('usage', '--content is the text of an edit', { hint: 'Add --try-edit with its file.' });
  if (edit) return { edit, content: content ?? 'text' };
  return command ? { command } : read ? { read } : undefined;
}
