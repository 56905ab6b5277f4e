import type { Reader } from '../files/reader.ts';
import type { Manifest } from './manifest.ts';

export interface ReadOptions {
  /** The name for a plugin without one of its own. By default, its folder's. */
  name?: string;
  /** Its marketplace entry, whose fields add to the manifest's. */
  entry?: Manifest;
  /** The marketplace's folder, inside which links are followed. */
  marketplaceRoot?: string;
  /** The fetched repository or archive that holds the folder. What its authors publish counts before their own set-up. */
  repository?: string;
  /** Where the person keeps their own settings, which can turn parts of a project off. */
  person?: Person;
  /** Whether a top-level file or folder belongs to another tool, and is no part of the plugin's tree. */
  ignores?(path: string): boolean;
  isOutput?: IsOutput;
  /** For a plugin that is only in memory: a reader that has its listings and files already. */
  reader?: Reader;
}

export interface Person {
  home: string;
  claudeHome: string;
}

/** Whether plugport wrote a file, or with `at` an entry of it; with `text` too, an item of that list. The path is absolute. */
export type IsOutput = (file: string, at?: string[], text?: string) => boolean;
