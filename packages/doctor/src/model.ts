import type { Layout, Site, Target } from '@plugport/core';
import type { Driver, Fields } from './live/model.ts';

/** One thing that was looked at. */
export interface Check {
  code: CheckCode;
  /** `pending` waits for a step of the user's in the tool. `unchecked` needed a consent that was not given. */
  state: 'ok' | 'note' | 'warning' | 'pending' | 'unchecked' | 'failed';
  /** One line without a full stop. */
  message: string;
  /** The way out, as sentences. */
  fix?: string;
}

export type CheckCode =
  | 'files'
  | 'hooks'
  | 'hooks-off'
  | 'shell'
  | 'program'
  | 'desktop-path'
  | 'script'
  | 'variable'
  | 'server'
  | 'trust'
  | 'client'
  | 'live-start'
  | 'live-skill'
  | 'live-server'
  | 'live-context'
  | 'live-guard';

/** One install as it stands on disk. */
export interface InstallView {
  plugin: string;
  target: Target;
  site: Site;
  layout: Layout;
  /** Its whole files. */
  files: string[];
  entries: ConfigEntry[];
}

export interface ConfigEntry {
  file: string;
  at: string[];
  value: unknown;
  /** For an entry that calls the bridge: Claude's name for its event. */
  event?: string;
}

/** What `doctor` has to know of one client, beyond the facts that converting needs. */
export interface Checkup {
  /** The trust and approvals that the client's own files show to be missing for this install. */
  gates?(view: InstallView, servers: string[]): Check[];
  /** Whether its servers get a variable of its own environment. By default they get all, unless the target has to forward them. */
  inherits?(name: string): boolean;
  /** Undoes the escapes in a server's `env` and `headers`. */
  withoutEscapes?(text: string): string;
  /** A config of ours that the client on this machine does not read. */
  ignoresConfig?(file: string): boolean;
  caller: HookCaller;
  /** Absent for a client that cannot be run without an account. */
  driver?(version: string | undefined): Driver;
}

/** A tool call in a client's own names. */
export interface NativeCall {
  name: string;
  input: Fields;
}

/** Plays the client's side of a hook that comes before a tool call. */
export interface HookCaller {
  /** What it sends, where that is not laid out like Claude's payload. */
  payload?(call: NativeCall, project: string, sessionId: string): Fields;
  /** Whether an entry is run for a tool, where no matcher says that. */
  listens?(entry: ConfigEntry, tool: string): boolean;
  /** The folder that hooks start in, if not the project. */
  folder?(layout: Layout): string;
  /** For a client that loads hooks into its own process: a script that stands for it. Its exports get a module and a call. */
  host?(version: string | undefined): { script: string; entry: string };
  /** What the client makes of an answer. Nothing lets the call go on. */
  verdict(reply: HookReply): Verdict | undefined | false;
}

export interface HookReply {
  code: number | null;
  stderr: string;
  /** The last line of its output, if that is a JSON object. */
  json: Fields;
}

export interface Verdict {
  decision: 'denied' | 'asked';
  reason: unknown;
}

export function checkupOf({ checkup }: Target): Checkup | undefined {
  return checkup as Checkup | undefined;
}
