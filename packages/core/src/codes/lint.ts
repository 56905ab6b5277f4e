import type { CodeInfo } from '../model/finding.ts';

const fault = (level: 'error' | 'warning', meaning: string, fix: string): CodeInfo => ({
  level,
  fidelity: 'exact',
  meaning,
  fix,
});

/** The faults that only `check` looks for. */
export const PLUGIN_CODES = {
  'file-missing': fault(
    'error',
    'A hook or a server runs a file that the plugin does not have.',
    'Add the file, or correct the path.',
  ),
  'link-broken': fault(
    'warning',
    'A prompt sends the model to a file that the plugin does not have.',
    'Add the file, or correct the path.',
  ),
  'component-missing': fault(
    'warning',
    'A prompt names an agent, command or skill of this plugin that does not exist.',
    'Correct the name, or remove the reference.',
  ),
  'name-too-long': fault(
    'warning',
    'Most clients refuse a name of more than 64 characters, so it is cut when converting.',
    'Shorten the name.',
  ),
  'description-too-long': fault(
    'warning',
    'Some clients drop a skill whose description is this long, so it is shortened when converting.',
    'Move the examples into the body.',
  ),
  'literal-secret': fault(
    'error',
    'The plugin holds what looks like a real key, token or password.',
    'Revoke it, and refer to a `${VARIABLE}` instead.',
  ),
  'hook-never-matches': fault(
    'error',
    "The hook's event, matcher or `if` rules out every call, in Claude Code too.",
    "Use Claude Code's exact, case-sensitive event and tool names, and put `Tool(pattern)` in `if`.",
  ),
  'hidden-unicode': fault(
    'error',
    'Prompt text holds a control or invisible character, which the model reads and a reviewer does not see.',
    'Delete the character.',
  ),
  'download-run': fault(
    'warning',
    'A download is piped into a shell, so what runs is whatever the address gives that day.',
    'Ship the script in the plugin, or install a fixed version of a package.',
  ),
  'credentials-read': fault(
    'warning',
    "A command, a script or a prompt reads a store of the user's credentials, such as their SSH key.",
    'Take the one secret that is needed from an environment variable.',
  ),
  'order-in-comment': fault(
    'warning',
    'An HTML comment gives the model an order. Rendered Markdown does not show it to a reviewer.',
    'Say it in the visible text, or delete it.',
  ),
  'package-unpinned': fault(
    'warning',
    'A hook or a server fetches a package without an exact version, so what runs can change without an update.',
    'Name the version, as in `npx -y name@1.2.3`.',
  ),
  'remote-server': {
    level: 'note',
    fidelity: 'exact',
    meaning:
      'A server or a hook is on another machine, and is sent the variables that are named. It is shown on installing.',
    fix: 'If you do not trust the address with them, leave it out with `--skip`.',
  },
  'arguments-off-by-one': fault(
    'warning',
    'The prompt uses `$1` and never `$0`. Claude Code counts from zero, so `$1` is the second argument.',
    'Start at `$0`, or name the arguments under `arguments`.',
  ),
} as const;
