// The drivers, the scripted model and the running of programs are the product's own, from `doctor --live`.
import { createRequire } from 'node:module';

export const { allText, chatApi, driverOf, jsonLines, runSession, serveModel, setJson, startProgram, until } =
  createRequire(import.meta.url)('../../../dist/engine-doctor-live.cjs');

/** `opencode2` is the second version of that target. */
export const driverFor = (client) => (client === 'opencode2' ? driverOf('opencode', '2') : driverOf(client));
