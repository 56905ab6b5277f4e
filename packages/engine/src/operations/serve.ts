import type { Streams, UnitKind } from '@plugport/server';
import { groupBy } from '@plugport/utils';
import { version } from '../../../../package.json';
import type { FirstReading } from '../serving/feed.ts';
import { listeningError, listeningOf } from '../serving/listening.ts';
import { type CommandDocument, documentHead } from '../session/document.ts';
import { checkOptions } from '../session/given-options.ts';
import type { BaseOptions } from '../session/options.ts';
import { openSession } from '../session/session.ts';

export interface ServeOptions extends Pick<BaseOptions, 'machine' | 'claudeHome'> {
  /** Anything that `install` takes, a folder of rules, or a knowledge manifest. By default, the working folder. */
  sources?: string[];
  /** Which plugins of a marketplace. By default, all that it holds itself. */
  plugins?: string[];
  /** As for `install`, and `documents` for a manifest's units. */
  only?: string[];
  skip?: string[];
  /** The remote plugins, by name, that may hold invisible text. */
  allowInvisible?: string[];
  /** Leave out the documents whose audience is not `agent`. */
  agentOnly?: boolean;
  /** Globs of manifests whose units join those of the first manifest. */
  subManifests?: string[];
  /** A folder of kcp-commands' files. */
  commandsDir?: string;
  /** The port for HTTP; 0 for any that is free. Without it, the server is on standard input and output. */
  http?: number;
  host?: string;
  /** Streams in place of standard input and output. */
  streams?: { input: NodeJS.ReadableStream; output: NodeJS.WritableStream };
  /** Read the sources and start nothing. */
  dryRun?: boolean;
  /** Told what goes wrong once the server runs. */
  onNotice?(notice: string): void;
}

export interface Served extends CommandDocument<'serve'> {
  dryRun: boolean;
  /** Over HTTP, the address. */
  url?: string;
  /** How many of each kind were there at the start. */
  units: Record<'skills' | 'commands' | 'agents' | 'rules' | 'documents', number>;
  notices: string[];
}

export interface Serving extends Served {
  /** Settles when the client on standard input has gone, or after `close`. */
  closed: Promise<void>;
  close(): Promise<void>;
}

/** A client's handshake is answered before the sources are read, which may take a fetch. It gets this long to arrive. */
const GREETING_MS = 50;

/** Serves rules, skills and knowledge over MCP. It resolves once the server runs and has read its sources. */
export async function serve(options: ServeOptions = {}): Promise<Serving> {
  const { dryRun = false, onNotice = () => {} } = options;
  const session = openSession(options);
  const isComponent = (pattern: string): boolean => !/^documents(?:\/|$)/.test(pattern);
  checkOptions({ only: options.only?.filter(isComponent), skip: options.skip?.filter(isComponent) });
  const listening = listeningOf(session.machine, options.http, options.host);
  const request = {
    ...options,
    sources: options.sources?.length ? options.sources : ['.'],
    near: listening?.loopback ?? true,
  };

  const { openFeed } = await import('../serving/feed.ts');
  const feed = openFeed(session, request, onNotice);
  if (dryRun) return { ...describe(await feed.first(), true), closed: Promise.resolve(), close: async () => {} };

  const { loadServer } = await import('@plugport/server');
  const streams = (options.streams ?? { input: process.stdin, output: process.stdout }) as Streams;
  const running = await loadServer()
    .start(feed, version, listening ?? streams)
    .catch((error) => Promise.reject(listeningError(error, listening)));
  try {
    if (!listening) await new Promise((done) => setTimeout(done, GREETING_MS));
    return { ...describe(await feed.first(), false), ...running };
  } catch (error) {
    await running.close();
    throw error;
  }
}

function describe({ units, notices }: FirstReading, dryRun: boolean): Served {
  const byKind = groupBy(units, ({ kind }) => kind);
  const count = (kind: UnitKind): number => byKind.get(kind)?.length ?? 0;
  return {
    ...documentHead('serve', 0),
    dryRun,
    units: {
      skills: count('skill'),
      commands: count('command'),
      agents: count('agent'),
      rules: count('rule'),
      documents: count('document'),
    },
    notices,
  };
}
