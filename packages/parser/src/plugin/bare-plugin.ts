import { noComponents, type Plugin } from '@plugport/core';
import type { Reader } from '../files/reader.ts';

/** A plugin without components, for a source that is in none of Claude's layouts. */
export function barePlugin({ root, findings }: Reader, name: string): Plugin {
  return {
    name,
    origin: 'plugin',
    root,
    ...noComponents(),
    userConfig: new Map(),
    dependencies: [],
    files: [],
    sourcePaths: [],
    findings,
  };
}
