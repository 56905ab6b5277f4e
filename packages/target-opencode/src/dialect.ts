import { loadPlugin } from '@plugport/runtime/bridge';
import { serverOf } from './v1.ts';
import { setupOf } from './v2.ts';

/** One module serves both versions: OpenCode 1 calls `server`, and OpenCode 2 calls `setup`. */
export function load(dialectFile: string, plugin: string, id: string): object {
  const loaded = loadPlugin(dialectFile, plugin);
  return { id, server: serverOf(loaded), setup: setupOf(loaded) };
}
