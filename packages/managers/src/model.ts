import type { Kind } from '@plugport/core';
import type { Item, Reading, Tool } from '@plugport/readers/model';
import type { ManagerId } from './known.ts';

/** One manager's pass over a project. */
export interface Context {
  id: ManagerId;
  reading: Reading;
  tools: readonly Tool[];
}

/** A manager's components, and how to know the files that it made of them. */
export interface Managed {
  items: Item[];
  /** Whether its config has it write this kind for a tool, over any file of the same name. */
  writes(tool: string, kind: Kind): boolean;
  /** The files that its lock or state file lists, each with the dependency that it came from, if any. */
  listed?: Map<string, string | undefined>;
  /** What it puts into a file that it generates. */
  marker?: RegExp;
  /** Where such a file has words of the manager's own, beside those of the sources. */
  addsText?: 'before' | 'anywhere';
  /** The part that it keeps in a file which is otherwise written by hand. */
  section?: RegExp;
  /** The components whose text is put together from fields, so that the manager's output is worded otherwise. */
  composed?: Set<Item>;
}
