import {
  type BridgeSpec,
  blockReason,
  claudeReply,
  type Dialect,
  type Fields,
  fieldsOf,
  type HookCall,
  joinText,
  type Outcome,
  serve,
  textOf,
} from '@plugport/runtime/bridge';
import { dialect as cli } from '../dialect.ts';
import { isEditorTool, readCalls } from './calls.ts';
import { isGuessed } from './mcp-names.ts';
import { lastReply, runningSubagents } from './record.ts';

/** The CLI and VS Code's own agent call the same hook file. Each has its own tools, and reads its own part of a reply. */
export const dialect: Dialect = {
  read(payload, event, spec) {
    const record = editorRecord(payload);
    const isSubagents = ({ prompt }: Fields): boolean => prompt === payload.prompt;
    if (record && event === 'UserPromptSubmit' && runningSubagents(record).some(isSubagents)) return undefined;
    const call = cli.read({ ...(record && readRecord(record, event, spec)), ...payload }, event, spec);
    const name = textOf(payload.tool_name);
    if (!call || !isEditorTool(name, textOf(payload.tool_use_id))) return call;
    // The CLI has a tool for skills. Here the model reads their files, which the bridge knows by their hidden folder.
    if (spec.session) spec.session.skillsFolder ??= '.';
    const output = event === 'PostToolUse' ? textOf(payload.tool_response) : undefined;
    return { ...call, tools: readCalls(spec, { name, input: payload.tool_input, output, cwd: call.cwd }) };
  },

  reply(given, event, call) {
    const outcome = withoutDoubtfulApproval(given, call);
    const reply = cli.reply(outcome, event, call);
    return { ...reply, stdout: { ...fieldsOf(reply.stdout), ...editorReply(outcome, event) } };
  },
};

export const main = serve(dialect);

/** The file in which VS Code records the chat. Nothing for a call of the CLI's. */
function editorRecord({ transcript_path: file }: Fields): string | undefined {
  return typeof file === 'string' && /copilot-chat[\\/]transcripts[\\/]/i.test(file) ? file : undefined;
}

/** What Claude Code would have put in the payload. Of agents that work side by side, one with hooks of its own is named. */
function readRecord(record: string, event: string, { session, handlers }: BridgeSpec): Fields {
  if (event.endsWith('Stop')) return { last_assistant_message: lastReply(record) };
  if (!event.endsWith('ToolUse') || !handlers.some(({ owner }) => owner?.startsWith('agents/'))) return {};
  const running = runningSubagents(record).map(({ agentName }) => agentName);
  const acting = session?.prompts.find(({ key, name }) => key.startsWith('agents/') && running.includes(name));
  return { agent_type: acting?.name };
}

/** VS Code reads a verdict or context only under `hookSpecificOutput`, which is also where it reads a block at Stop. */
function editorReply(outcome: Outcome, event: string): Fields {
  const reason = blockReason(outcome, { ask: true, rewrite: true });
  if (event === 'PreToolUse') {
    const { decision: permissionDecision, updatedInput } = outcome;
    return claudeReply(outcome, event, {
      permissionDecision,
      permissionDecisionReason: outcome.reason || undefined,
      updatedInput,
    });
  }
  const goesOn = reason && event.endsWith('Stop') ? { decision: 'block', reason } : {};
  // As in the CLI, a hook that ends the turn can only tell the model why.
  const context = joinText([outcome.context, reason ? '' : (outcome.halt ?? '')]);
  return claudeReply({ ...outcome, context }, event, goesOn);
}

/** A hook that approves one server's tools has not approved another's. */
function withoutDoubtfulApproval(outcome: Outcome, call: HookCall | undefined): Outcome {
  const doubtful = outcome.decision === 'allow' && call?.tools?.some(({ names }) => isGuessed(names));
  return doubtful ? { ...outcome, decision: undefined } : outcome;
}
