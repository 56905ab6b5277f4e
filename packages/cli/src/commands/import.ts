import { importSetup } from '@plugport/engine';
import { showImport } from '../screens/import.ts';
import { type Command, positional, printed } from './command.ts';
import { COMMON, listOf, SCOPE, text, textOf, toggle } from './flags.ts';

export const importCommand: Command = {
  name: 'import',
  summary: "Turn your other tools' set-ups into one plugin",
  details: "It writes the plugin's folder, and without --adopt changes nothing else.",
  args: {
    folder: positional('The project to read; the current one by default', false),
    from: text(
      'a,b',
      'Read only these: tools, "agents" for AGENTS.md and .agents/skills, or rulesync, ruler, xcaffold, apm',
    ),
    output: { ...text('dir', "The plugin's folder; agent-config by default"), alias: 'o' },
    adopt: toggle('Also keep the originals, which stay as they are, in step with the plugin'),
    'originals-only': toggle("With --adopt, give no tool copies of the other tools' components"),
    ...SCOPE,
    'dry-run': toggle('Show what would be imported and write nothing'),
    diff: toggle('A dry run with the whole difference of each near copy'),
    strict: toggle('Write nothing and exit 1 on any loss of behaviour'),
    force: toggle("Replace the plugin's folder, after a backup"),
    ...COMMON,
  },
  examples: [
    'import',
    'import --from cursor,copilot -o team-setup',
    'import --adopt --dry-run',
    'import -g -o ~/my-setup',
  ],
  async run(args, options) {
    const result = await importSetup({
      ...options,
      folder: textOf(args, 'folder'),
      from: listOf(args, 'from'),
      adopt: args.adopt === true,
      originalsOnly: args['originals-only'] === true,
    });
    const wholeDiffs = args.diff === true;
    return { ...printed(result, (style) => showImport(style, result, wholeDiffs)), wroteFiles: result.applied };
  },
};
