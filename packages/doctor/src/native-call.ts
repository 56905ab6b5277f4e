import { existsSync } from 'node:fs';
import type { Target } from '@plugport/core';
import { quoted } from '@plugport/runtime/bridge';
import type { NativeCall } from './model.ts';

/** A call to ask the guards about. It is never made. */
export type TriedCall = { command: string } | { read: string } | { edit: string; content: string };

/** The call as the client's model would make it, by the table that the bridge reads the other way. */
export function nativeCallOf({ tools: { tools } }: Target, tried: TriedCall): NativeCall | undefined {
  const { name, input } = claudeCallOf(tried);
  const row = tools.find(({ claude }) => claude[0] === name) ?? tools.find(({ claude }) => claude.includes(name));
  if (!row) return undefined;
  if (row.patch && !row.keys && 'edit' in tried)
    return { name: row.native, input: { [row.patch]: patchOf(name, tried) } };
  const keys = Object.entries(row.keys ?? {});
  const nativeKey = (key: string): string => keys.find(([, claude]) => claude === key)?.[0] ?? key;
  // A tool that writes whole files takes an edit as the new content.
  const given =
    name === 'Edit' && row.claude[0] === 'Write' && 'edit' in tried
      ? { file_path: tried.edit, content: tried.content }
      : input;
  return {
    name: row.native,
    input: Object.fromEntries(Object.entries(given).map(([key, value]) => [nativeKey(key), value])),
  };
}

/** A client without a tool for reading uses the shell. */
export function asShellCall(tried: TriedCall): TriedCall {
  return 'read' in tried ? { command: `cat ${quoted(tried.read)}` } : tried;
}

export function claudeCallOf(tried: TriedCall): NativeCall {
  if ('command' in tried) return { name: 'Bash', input: { command: tried.command } };
  if ('read' in tried) return { name: 'Read', input: { file_path: tried.read } };
  const { edit: file_path, content } = tried;
  return existsSync(file_path)
    ? { name: 'Edit', input: { file_path, old_string: '', new_string: content } }
    : { name: 'Write', input: { file_path, content } };
}

function patchOf(tool: string, { edit, content }: { edit: string; content: string }): string {
  const head = tool === 'Write' ? `*** Add File: ${edit}` : `*** Update File: ${edit}\n@@`;
  return `*** Begin Patch\n${head}\n${content.replace(/^/gm, '+')}\n*** End Patch`;
}
