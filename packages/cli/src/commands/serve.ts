import { type Served, serve } from '@plugport/engine';
import { formatJson, plural, printable } from '@plugport/utils';
import { type Command, positional, printed } from './command.ts';
import { ALLOW, contentOptionsOf, JSON_FLAG, listOf, text, textOf, toggle } from './flags.ts';

export const serveCommand: Command = {
  name: 'serve',
  summary: 'Serve rules, skills and knowledge over MCP',
  details: 'It speaks on standard input and output unless --http is given, and runs nothing of a source.',
  args: {
    source: positional('Any that install takes, a folder of rules or a knowledge.yaml; this folder by default', false),
    plugin: text('a,b', 'Which plugins of a marketplace; all of its own by default'),
    only: text('a,b', 'Kinds or components to serve, as in rules, documents or skills/tide-*'),
    skip: text('a,b', 'Kinds or components to leave out'),
    http: text('port', 'Listen on this port of this machine; 0 takes a free one'),
    host: text('name', 'Listen on another address; needs PLUGPORT_SERVE_TOKEN'),
    'agent-only': toggle('Leave out the documents whose audience is not agent'),
    'sub-manifests': text('glob', 'Add the units of these manifests to the main one'),
    'commands-dir': text('dir', 'A folder of command syntax files, for get_command_syntax'),
    ...ALLOW,
    'dry-run': toggle('Show what would be served, and stop'),
    'claude-home': text('dir', "Claude Code's folder"),
    json: { ...JSON_FLAG.json, description: 'Print one JSON document; without --http, as a dry run' },
  },
  repeats: true,
  examples: [
    'serve',
    'serve owner/repo --only skills',
    'serve ./codeguard ./our-rules --http 8000',
    'serve knowledge.yaml --agent-only',
  ],
  async run(args, options, { print }) {
    keepHeapSmall();
    const port = textOf(args, 'http');
    const { only, skip } = contentOptionsOf(args);
    const {
      closed,
      close: _close,
      ...served
    } = await serve({
      ...{ machine: options.machine, claudeHome: options.claudeHome, only, skip },
      sources: args._,
      plugins: listOf(args, 'plugin'),
      allowInvisible: listOf(args, 'allow-invisible'),
      agentOnly: args['agent-only'] === true,
      subManifests: textOf(args, 'sub-manifests')?.split(/,(?![^{]*\})/),
      commandsDir: textOf(args, 'commands-dir'),
      http: port === undefined ? undefined : Number(port),
      host: textOf(args, 'host'),
      // Standard output cannot hold both the document and the protocol.
      dryRun: options.dryRun || (args.json === true && port === undefined),
      onNotice: (notice) => void print(2, [printable(notice)]),
    });
    if (served.dryRun) return printed(served, () => describe(served));
    await (args.json ? print(1, [formatJson(served).trimEnd()], false) : print(2, describe(served)));
    await closed;
    return printed(served, () => []);
  },
};

function describe({ units, url, dryRun, notices }: Served): string[] {
  const counts = Object.entries(units).flatMap(([kind, count]) => (count > 0 ? plural(count, kind.slice(0, -1)) : []));
  const place = url ? ` at ${url}` : ' on standard input and output';
  return [
    ...notices.map(printable),
    dryRun ? `Would serve ${counts.join(', ')}.` : `Serving ${counts.join(', ')}${place}`,
  ];
}

/** A server stays for hours beside its client. Left to grow, V8's young generation takes up to 50 MB more and saves no time. */
function keepHeapSmall(): void {
  if (!process.versions.bun)
    (require('node:v8') as typeof import('node:v8')).setFlagsFromString('--semi-space-growth-factor=1');
}
