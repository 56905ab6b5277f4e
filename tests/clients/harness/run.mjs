import path from 'node:path';
import { runIsolated } from './isolated-job.mjs';

/**
 * Starts a real client against a mock model, and tells what it loaded and what the model saw.
 *
 * Options: `home` and `cwd`; `env`, more variables; `prompt`, text or `{ command, args }`; `calls`, the steps that the
 * model takes in turn (`{ shell }`, `{ read }`, `{ write, content }`, `{ edit, from, to }`, `{ mcp: [server, tool, input] }`,
 * with paths relative to `cwd`, `{ skill, file }` to load a skill by its tool or else its file, or `{ stop }` to try to
 * end the turn, with these words if it is text; `{ call: { name, input } }` calls any other tool);
 * `agent`, a subagent that takes those steps instead; `pluginDir`, for Claude Code; `flags`, for Copilot;
 * `untilFile` or `untilGone`, which the last Stop hook writes or removes, for clients that do not wait for it;
 * `programs`, the words that stand for a client's command; `lists: false` spares the further starts that only some lists need.
 *
 * Result: `errors`; `notices`, what hooks have shown the user; `skills`, `agents` and `commands`, with duplicates and built-ins kept; `mcp`, a list of
 * `{ name, connected }`; `tools`; `requests`, where `requests[n]` is the text sent after n calls; `results`, one text
 * per call; `subagent`, its own `{ tools, requests }`; `asides`, requests without tools, such as for a title;
 * `sizes`, each request's length as JSON.
 */
export function run(client, options) {
  // The mock and the client must share the namespace, so both live in a process of their own.
  return runIsolated(path.join(import.meta.dirname, 'session.mjs'), [client], options);
}
