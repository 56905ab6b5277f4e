import type { ScriptHome } from '../home.ts';

/** The servers that a client cannot start by itself, with Claude's `${VAR}` references still in them. */
export interface LauncherSpec extends ScriptHome {
  servers: LaunchedServer[];
}

export interface RelayScript {
  relay(server: RemoteLaunch): void;
}

export type LaunchedServer = LocalLaunch | RemoteLaunch;

interface Launch {
  name: string;
  /** The variables that the client was told to pass on, since it passes on no others. */
  forwarded?: string[];
}

export interface LocalLaunch extends Launch {
  transport: 'stdio';
  command: string;
  args: string[];
  env: Record<string, string>;
}

export interface RemoteLaunch extends Launch {
  transport: 'http' | 'sse';
  url: string;
  headers: Record<string, string>;
}
