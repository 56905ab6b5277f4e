import path from 'node:path';
import { runIsolated } from './isolated-job.mjs';

/**
 * Starts a real client against a scripted model, and tells what it loaded and what the model saw. `SessionOptions`, `Found`
 * and `Seen` in packages/doctor/src/live/model.ts describe the options and the result.
 */
export function run(client, options) {
  // The mock and the client must share the namespace, so both live in a process of their own.
  return runIsolated(path.join(import.meta.dirname, 'session.mjs'), [client], options);
}
