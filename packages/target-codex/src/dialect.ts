import { resolve } from 'node:path';
import {
  blockReason,
  claudeReply,
  type Dialect,
  type Fields,
  fieldsOf,
  type Outcome,
  readPayload,
  serve,
  textOf,
  translateTool,
} from '@plugport/runtime/bridge';
import { BRIDGE_TOOLS, HOUSEKEEPING } from './tools.ts';

// Codex takes this form out of the shell, and calls hooks for it again as `apply_patch`.
const TAKEN_OVER = /^\s*(?:cd [\w./-]+ && )?apply_?patch <<-? ?(['"]?)(\w+)\1\n/;
const LEADING_CD = /^\s*cd (?:'([^']*)'|"([^"]*)"|([^\s;&]+)) ?(?:&&|;|\n)/;

const TAKES_CONTEXT = ['SessionStart', 'SubagentStart', 'UserPromptSubmit', 'PostToolUse'];

/** Codex drops a whole reply, a denial included, if any part of it is not meant for the event. So each gets only its own keys. */
export const dialect: Dialect = {
  read(payload, event, spec) {
    if (HOUSEKEEPING.test(textOf(payload.tool_name))) return undefined;
    const call = readPayload(payload, event, spec, BRIDGE_TOOLS);
    const line = payload.tool_name === 'Bash' ? textOf(fieldsOf(payload.tool_input).command) : '';
    const found = shellPatch(line, call.cwd);
    if (found) {
      const output = event === 'PostToolUse' ? '' : undefined;
      const patch = { name: 'apply_patch', input: found.patch, output, cwd: found.cwd };
      call.tools?.push(...translateTool(BRIDGE_TOOLS, spec, patch));
    }
    // For a patch taken out of the shell, `cwd` is the folder that the line changed to.
    return { ...call, cwd: textOf(payload.workspace_cwd) || call.cwd };
  },

  reply: (outcome, event) => ({ stdout: event === 'SessionEnd' ? '' : replyTo(outcome, event) }),
};

function replyTo(outcome: Outcome, event: string): Fields {
  const reason = blockReason(outcome, { rewrite: true });
  if (event === 'PreToolUse') {
    if (reason) return claudeReply(outcome, event, { permissionDecision: 'deny', permissionDecisionReason: reason });
    // `allow` is how an input is changed: it approves nothing, and is an error by itself.
    const { updatedInput } = outcome;
    return claudeReply(outcome, event, updatedInput && { permissionDecision: 'allow', updatedInput });
  }
  const heard = TAKES_CONTEXT.includes(event) ? outcome : { ...outcome, context: '' };
  if (event === 'PermissionRequest') {
    const { decision: behavior } = outcome;
    // With no decision the user is asked.
    return claudeReply(heard, event, behavior && behavior !== 'ask' ? { decision: { behavior, message: reason } } : {});
  }
  const stopReason = outcome.halt ?? (event === 'PreCompact' ? reason : undefined);
  if (stopReason) return { ...claudeReply(heard, event), continue: false, stopReason };
  return { ...claudeReply(heard, event), decision: reason && 'block', reason };
}

export const main = serve(dialect);

/** The patch that a shell line hands to the `apply_patch` program, and the folder it applies in, where hooks would miss it. */
function shellPatch(line: string, cwd: string): { patch: string; cwd: string } | undefined {
  const start = line.indexOf('*** Begin Patch');
  if (start === -1 || !/\bapply_?patch\b/.test(line)) return undefined;
  const delimiter = TAKEN_OVER.exec(line)?.[2];
  const lines = line.trimEnd().split('\n');
  if (delimiter && lines.indexOf(delimiter) === lines.length - 1) return undefined;
  const folder = LEADING_CD.exec(line)?.slice(1).find(Boolean) ?? '';
  return { patch: line.slice(start), cwd: resolve(cwd, folder) };
}
