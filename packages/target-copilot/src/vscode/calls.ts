import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  type BridgeSpec,
  type Fields,
  fieldsOf,
  type NativeCall,
  type ToolCall,
  textOf,
  translateTool,
  unlessThrown,
} from '@plugport/runtime/bridge';
import { mcpNames } from './mcp-names.ts';
import { EDITOR_TOOLS } from './tools.ts';

/** The CLI's MCP tools are `<server>-<tool>`, and a server's name may start with `mcp_` too. Then the call's id tells. */
export function isEditorTool(name: string, callId: string): boolean {
  const isMcp = /^mcp_[^_]/.test(name) && (!name.includes('-') || callId.includes('__vscode'));
  return isMcp || EDITOR_TOOLS.tools.some(({ native }) => native === name);
}

/** A call of one of the editor's tools as Claude Code would describe it. One that was reshaped takes no changed input. */
export function readCalls(spec: BridgeSpec, call: NativeCall): ToolCall[] {
  const translate = (name: string, input: Fields): ToolCall[] =>
    translateTool(EDITOR_TOOLS, spec, { ...call, name, input: withPlainPath(input) });
  const input = fieldsOf(call.input);
  if (call.name.startsWith('mcp_'))
    return translate('mcp__', input).map((tool) => ({ ...tool, names: mcpNames(spec, call.name) }));
  const parts = reshape(call, input);
  if (!parts) return translate(call.name, input).map((tool) => keepingOtherKeys(tool, input));
  return parts.flatMap(([name, fields]) => translate(name, fields)).map((tool) => ({ ...tool, toNative: undefined }));
}

/** Each thing that a call does, as a tool and its input. Nothing for a call that only needs its keys renamed. */
function reshape({ name, cwd }: NativeCall, input: Fields): [string, Fields][] | undefined {
  switch (name) {
    case 'send_to_terminal':
      return [[name, input]];
    case 'create_directory':
      return [[name, { command: `mkdir -p ${quote(textOf(input.dirPath))}` }]];
    case 'create_and_run_task': {
      const task = fieldsOf(input.task);
      const command = [textOf(task.command), ...listOf(task.args).map((word) => quote(textOf(word)))].join(' ');
      const filePath = join(textOf(input.workspaceFolder) || cwd, '.vscode', 'tasks.json');
      return [
        [name, { command, description: task.label }],
        ['insert_edit_into_file', { filePath, code: JSON.stringify(task) }],
      ];
    }
    case 'insert_edit_into_file':
      return [[name, { ...input, old_string: '', new_string: input.code }]];
    case 'multi_replace_string_in_file':
      return listOf(input.replacements).map((each) => [name, fieldsOf(each)]);
    case 'edit_notebook_file': {
      const code = listOf(input.newCode).join('\n');
      const cell = { cell_id: input.cellId, edit_mode: input.editType === 'edit' ? 'replace' : input.editType };
      const { filePath } = withPlainPath(input);
      return [[name, { filePath, notebook_path: filePath, ...cell, new_source: code, content: code }]];
    }
    case 'vscode_renameSymbol':
      return [[name, { ...input, filePath: input.filePath ?? input.uri }]];
    case 'fetch_webpage':
      return listOf(input.urls).map((url) => [name, { url, query: input.query }]);
    default:
      return undefined;
  }
}

/** VS Code discards a changed input that lacks a required key, such as a command's `goal`, and runs the first one. */
function keepingOtherKeys(tool: ToolCall, given: Fields): ToolCall {
  const { toNative } = tool;
  return toNative ? { ...tool, toNative: (input) => ({ ...given, ...toNative(input) }) } : tool;
}

/** The editor takes a file's URI as well as its path. */
function withPlainPath(input: Fields): Fields {
  const filePath = /^file:/i.test(textOf(input.filePath)) && unlessThrown(() => fileURLToPath(textOf(input.filePath)));
  return filePath ? { ...input, filePath } : input;
}

function listOf(value: unknown): unknown[] {
  return [value ?? []].flat();
}

function quote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
