import type { Fidelity, Kind, Scope } from '@plugport/core';
import type { Report, ReportedFinding } from '../apply/report.ts';
import type { CommandDocument } from '../session/document.ts';
import type { WriteOptions } from '../session/options.ts';

export interface ImportOptions extends Omit<WriteOptions, 'output' | 'yes'> {
  /** The project to read. By default, the working folder. With `scope: 'global'`, the person's own files are read instead. */
  folder?: string;
  /** Target ids, and `agents` for AGENTS.md and `.agents/skills`. By default, every tool that is in use. */
  from?: string[];
  /** The plugin's folder. By default, `agent-config` in the project. */
  output?: string;
  /** Make the plugin the source of the originals, which stay as they are and are kept in step from then on. */
  adopt?: boolean;
  /** With `adopt`: a tool gets no copies of what only other tools had. */
  originalsOnly?: boolean;
}

/** What `import` did, or would do. A `file` is relative to `root`, and a `path` to `output`. */
export interface Import extends CommandDocument<'import'> {
  dryRun: boolean;
  /** False for a dry run, and when `--strict` refused. */
  applied: boolean;
  scope: Scope;
  /** The project or the home folder. */
  root: string;
  output: string;
  /** Where the folder that `force` replaced was saved. */
  backup?: string;
  /** The tools in which something was found. */
  tools: string[];
  components: ImportedComponent[];
  nearCopies: NearCopy[];
  findings: ReportedFinding[];
  adoption?: Adoption;
  notices: string[];
}

export interface ImportedComponent {
  /** `rules/testing` */
  key: string;
  kind: Kind;
  path: string;
  fidelity: Fidelity;
  sources: ImportedFile[];
  /** The versions that single tools get instead. */
  variants: { target: string; path: string }[];
}

export interface ImportedFile {
  tool: string;
  file: string;
  /** The entry, when the file is a config. */
  part?: string;
  role: 'original' | 'link' | 'copy' | 'pointer';
}

/** Two texts that nearly say the same, and were kept apart. */
export interface NearCopy {
  files: [string, string];
  paths: [string, string];
  /** From 0 to 1. */
  likeness: number;
  /** From the first to the second, as unified-diff hunks. */
  diff: string;
}

export interface Adoption {
  /** The targets that the plugin is installed for. */
  targets: string[];
  /** The files that are kept in step from now on, whole or for some of their entries. */
  originals: string[];
  /** Originals that are not kept in step. Their tool gets no copy from the plugin either. */
  kept: (ImportedFile & { reason: string })[];
  /** The folder that holds the originals as they were. */
  backup?: string;
  /** Absent when nothing was written. */
  report?: Report;
}

/** Reads the set-ups of a project's or a person's tools, and writes them as one plugin in Claude's format. */
export async function importSetup(options: ImportOptions = {}): Promise<Import> {
  const { runImport } = await import('../importing/run.ts');
  return runImport(options);
}
