import type { Access } from './access.ts';
import type { Repository } from './manifest/read.ts';

export const BRANCH = 'plugport/standards';

/** What a rollout needs of the engine. Each function gets one repository's fresh clone. */
export interface Engine {
  /** Brings the clone's files in line. `home` is an empty folder that is deleted afterwards. */
  align(repository: Repository, clone: string, home: string): Promise<Alignment>;
  /** Its readiness level. Absent where nobody will look at it. */
  levelOf?(clone: string): Promise<number | undefined>;
}

/** What the engine did to a clone. */
export interface Alignment {
  /** Whether it wrote anything besides the lock. */
  wroteFiles: boolean;
  /** The paths of its scripts, whose execute bit git cannot see on Windows. */
  executable: string[];
  /** The lock's path in the clone, and whether more of it changed than the commit that it pins. */
  lock: { path: string; changed: boolean };
  /** A digest of what the repository is to have. It does not depend on the standard's commit. */
  content: string;
  /** The standard's address, and its version that the repository had and is to have. */
  source: string;
  version?: string;
  wanted: string;
  plugins: PluginChange[];
  losses: { target: string; plugin: string; component?: string; message: string; isGuard: boolean }[];
  conflicts: { path: string; reason: string }[];
  /** What the hooks and servers of the changed plugins run. */
  commands: string[];
  /** What the safety rules find in those plugins, with their remote servers. */
  risks: string[];
  notes: string[];
}

export interface PluginChange {
  plugin: string;
  action: 'add' | 'update' | 'remove';
  targets: string[];
  pluginVersion?: string;
}

/** One pass over the repositories. */
export interface Run {
  access: Access;
  engine: Engine;
  scratch: string;
  /** `check` judges the default branch. `preview` and `plan` work out the actions, and only `preview` does without a token. */
  mode: 'check' | 'preview' | 'plan' | 'write';
  direct: boolean;
  diff: boolean;
  /** The content that the user agreed to, by repository. Other content is not pushed. */
  agreed?: ReadonlyMap<string, string | undefined>;
}

/**
 * - `current`: the default branch has the standard. `behind`: it has not, and this is a check.
 * - `proposed`: the change waits on the branch. `updated`: it went to the default branch.
 * - `declined`: a request with this content was closed. `held`: the branch has a person's commit.
 * - `conflict`: only files that the repository wrote or edited stand in the way.
 */
export type State =
  'current' | 'behind' | 'proposed' | 'updated' | 'declined' | 'held' | 'conflict' | 'skipped' | 'failed';

/** `push` and `delete` concern a branch, and the others a pull request. */
export type Action = 'push' | 'delete' | 'open' | 'update' | 'close';

export interface FileChange {
  action: 'create' | 'update' | 'remove';
  path: string;
}

export interface RepositoryResult
  extends Partial<
    Pick<
      Alignment,
      'content' | 'version' | 'wanted' | 'plugins' | 'losses' | 'conflicts' | 'commands' | 'risks' | 'notes'
    >
  > {
  name: string;
  url: string;
  state: State;
  reason?: string;
  /** What was done, or in a dry run would be. */
  actions: Action[];
  defaultBranch?: string;
  request?: { number: number; url: string };
  files?: FileChange[];
  diff?: string;
  /** Its readiness level, in a check that draws the page. */
  level?: number;
}
