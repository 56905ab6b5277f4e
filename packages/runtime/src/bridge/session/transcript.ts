import { type Fields, fieldsOf, type Outcome, type ToolCall, textOf } from '../index.ts';
import { readReplies, sizeOf } from './client-record.ts';
import { type Next, type SessionRun, withFields } from './step.ts';
import { openTranscript, type Transcript } from './transcript-file.ts';

/** Keeps a transcript in Claude's format from the events that pass, and tells scripts its path and the last reply. */
export async function withTranscript(run: SessionRun, next: Next): Promise<Outcome> {
  const { session, call } = run;
  if (!session.transcript && !(session.record && call.event === 'Stop')) return next(run);
  const transcript = openTranscript(run, call.agentId);
  const said = await recordReplies(run, transcript);
  if (call.event.startsWith('PostToolUse')) recordCalls(run, transcript, textOf(call.fields.error));
  transcript.save();

  const paths = {
    transcript_path: call.agentId ? openTranscript(run).file : transcript.file,
    ...(call.event === 'SubagentStop' && { agent_transcript_path: transcript.file }),
  };
  const outcome = await next(withFields(run, { ...(session.transcript && paths), last_assistant_message: said }));
  recordAnswer(run, transcript, outcome);
  transcript.save();
  return outcome;
}

/** Returns the last reply, at the end of a turn. */
async function recordReplies({ session, call }: SessionRun, transcript: Transcript): Promise<string | undefined> {
  const { event, fields, agentId } = call;
  const { cursor } = transcript;
  const told = textOf(fields.last_assistant_message);
  const file = textOf(fields.transcript_path);
  if (session.record && file && !agentId) {
    // What a resumed conversation held before is not this turn's.
    cursor.offset ??= event === 'SessionStart' || event === 'UserPromptSubmit' ? sizeOf(file) : 0;
    const { replies, offset } = await readReplies(session.record, file, cursor.offset, event === 'Stop' && !told);
    for (const text of replies) transcript.reply(text);
    cursor.offset = offset;
  }
  // Some clients tell all that was said since the user's prompt.
  if (told && !(cursor.reply && told.endsWith(cursor.reply))) transcript.reply(told);
  return event.endsWith('Stop') ? cursor.reply : undefined;
}

/** As in Claude Code, a prompt is added after its hooks have run. A blocked call has no later event. */
function recordAnswer(run: SessionRun, transcript: Transcript, { decision, reason }: Outcome): void {
  const { event, fields } = run.call;
  if (event === 'UserPromptSubmit' && decision !== 'deny')
    transcript.add('user', promptText(run, textOf(fields.prompt)));
  if (decision !== 'deny') return;
  if (event === 'PreToolUse') recordCalls(run, transcript, reason);
  if (event.endsWith('Stop')) transcript.add('user', `Stop hook feedback:\n${reason}`, { isMeta: true });
}

function promptText({ invoked: [typed] = [] }: SessionRun, prompt: string): string {
  const name = typed?.prompt.claude;
  if (!prompt.startsWith(`/${name}`)) return prompt;
  return `<command-message>${name}</command-message>\n<command-name>/${name}</command-name>\n<command-args>${typed?.args}</command-args>`;
}

function recordCalls({ call }: SessionRun, transcript: Transcript, error: string): void {
  for (const [index, tool] of (call.tools ?? []).entries()) {
    const given = textOf(call.fields.tool_use_id) || `toolu_${transcript.newId()}`;
    const id = index === 0 ? given : `${given}_${index}`;
    transcript.add('assistant', [{ type: 'tool_use', id, name: tool.names[0], input: tool.input }]);
    const result = { type: 'tool_result', tool_use_id: id, content: error || resultText(tool), is_error: error !== '' };
    transcript.add('user', [result], { toolUseResult: error || tool.response });
  }
}

function resultText({ response }: ToolCall): string {
  const { stdout, file }: Fields = typeof response === 'string' ? { stdout: response } : fieldsOf(response);
  const parts = Array.isArray(response) ? response.map((part) => fieldsOf(part).text).join('\n') : undefined;
  return textOf(stdout ?? fieldsOf(file).content ?? parts ?? JSON.stringify(response));
}
