import type { HookMember, Layout, Plan, PlannedFile } from '@plugport/core';
import type { PlugportError } from '@plugport/utils';
import type { Claim, Install, InstallRecord, Lock } from '../lock/model.ts';

/** What one install should become. */
export interface Goal {
  record: InstallRecord;
  /** Absent to take the install out. */
  plan?: Plan;
  /** The install is known to be as its plan would make it, so it is left alone and needs none. */
  reached?: boolean;
  /** Its source is not at hand, so its files stay. Only what git did to them is mended. */
  sourceless?: boolean;
  /** The plan has the files as they were once installed, with those for git. */
  isVerbatim?: boolean;
  /** The plugin's earlier name, whose files it takes over. */
  formerly?: string;
  layout: Layout;
  /** Whether an adopted original may lie there, outside the layout. */
  mayBeOriginal(claim: Claim): boolean;
  /** Real paths of the source, where nothing may be written. */
  sourcePaths: readonly string[];
  /** For keeping up what it shares with other installs. */
  runtime: {
    /** The client's entry for an event, given the plugins that need it. */
    hookEntry(members: readonly HookMember[]): unknown;
    /** This plugport's version of a file of the runtime. */
    partAt(path: string): PlannedFile | undefined;
  };
}

export interface Change {
  action: 'create' | 'update' | 'remove';
  path: string;
  /** The entry or block within a shared file. */
  part?: string;
  components?: string[];
  before?: string | Uint8Array;
  after?: string | Uint8Array;
}

export interface Conflict {
  path: string;
  part?: string;
  components?: string[];
  /** A clause that follows the path. */
  reason: string;
  /** `--force` does not help. */
  final?: boolean;
  /** The system does not let us write it, which fails the run once the rest is done. */
  unwritable?: boolean;
  /** What is there, and what `--force` would put in its place. */
  before?: string | Uint8Array;
  after?: string | Uint8Array;
}

export interface GoalResult {
  goal: Goal;
  changes: Change[];
  conflicts: Conflict[];
  /** What was there already, just as planned, and is not ours. */
  unowned: Pick<Change, 'path' | 'part'>[];
  /** The lock claims all of the plan. */
  isComplete: boolean;
  /** Why the target was left untouched. */
  error?: PlugportError;
}

/** One thing to do to the disk. `backup` saves what stands there first. */
export type Step =
  | {
      action: 'write';
      path: string;
      content: string | Uint8Array;
      mode: number;
      backup?: boolean;
      replace?: boolean;
      shared?: boolean;
    }
  | { action: 'link'; path: string; target: string; backup?: boolean; replace?: boolean }
  | { action: 'remove'; path: string; backup?: boolean };

export interface ChangeSet {
  /** In the order that keeps every registered hook's script in place. Within a phase, order does not matter. */
  phases: Step[][];
  lock: Lock;
  results: GoalResult[];
  /** The keys of the installs whose output the steps bring in line. */
  settled: Set<string>;
  /** Installs as only this checkout has them, with the edited things that stay from earlier locks. */
  local: Install[];
  /** The shared files whose merge conflict is resolved, and whether one in the user's own lines is left. */
  joined: { path: string; isPartly: boolean }[];
  /** The nearest folders that exist above what is written. */
  parents: string[];
  /** Shared files with the bytes that the steps were worked out from. */
  seen: Map<string, Uint8Array | undefined>;
}
