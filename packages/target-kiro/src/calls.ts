import {
  type BridgeSpec,
  type Fields,
  type NativeCall,
  type ToolCall,
  textOf,
  translateTool,
} from '@plugport/runtime/bridge';
import { foldName, HOOK_TOOLS } from './tools.ts';

/** The operations of the `code` tool that change files. The others only search. */
const REWRITING = /rewrite|rename|format|apply/;

/** A tool call as Claude Code would describe it: one for each file, where it names several. */
export function readCalls(spec: BridgeSpec, call: NativeCall & { input: Fields }): ToolCall[] {
  const { input } = call;
  const name = foldName(call.name);
  const as = (tool: string, fields: Fields): ToolCall[] =>
    translateTool(HOOK_TOOLS, spec, { ...call, name: tool, input: fields });

  if (isHarmless(name, input)) return [{ names: [name], input, response: call.output }];
  if (name === 'smart_relocate')
    return [
      ...as('delete_file', { path: input.sourcePath }),
      ...as('fs_append', { path: input.destinationPath, text: '' }),
    ];
  if (name === 'read_files' && Array.isArray(input.paths)) return input.paths.flatMap((path) => as(name, { path }));
  if (name.startsWith('subagent_'))
    return as('subagent_*', { ...input, subagent_type: call.name.slice('subagent_'.length) });
  return as(name, input);
}

function isHarmless(name: string, input: Fields): boolean {
  // This is how a subagent hands back its answer.
  if (name === 'subagent_response') return true;
  if (name === 'code') return !REWRITING.test(textOf(input.operation));
  return /^control_\w+_process$/.test(name) && !input.command;
}
