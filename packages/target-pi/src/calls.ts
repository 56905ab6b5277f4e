import { homedir } from 'node:os';
import { type BridgeSpec, type Fields, joinEdits, type ToolCall, translateTool } from '@plugport/runtime/bridge';
import type { ToolUse } from './api.ts';
import { TOOLS } from './tools.ts';

/** A call of Pi's as Claude Code would describe it. */
export function readCall(
  spec: BridgeSpec,
  { toolName: name, input }: ToolUse,
  cwd: string,
  output?: string,
): ToolCall[] {
  const translate = (fields: Fields): ToolCall[] => translateTool(TOOLS, spec, { name, input: fields, cwd, output });
  if (!TOOLS.tools.some(({ native }) => native === name)) return translate(input);
  const { edits, ...rest } =
    typeof input.path === 'string' ? ({ ...input, path: meantPath(input.path) } as Fields) : input;
  if (!Array.isArray(edits)) return translate(rest);

  // One call can make several replacements in its file. A hook runs once, and sees the text of them all.
  const nest = ({ path, oldText, newText }: Fields): Fields => ({ path, edits: [{ oldText, newText }] });
  return translate({ ...rest, oldText: joinEdits(edits, 'oldText'), newText: joinEdits(edits, 'newText') }).map(
    ({ toNative, ...call }) => ({
      ...call,
      toNative: toNative && edits.length === 1 ? (changed) => nest(toNative(changed)) : undefined,
    }),
  );
}

/** Pi drops a leading `@` and expands `~`, so a guard must see the file that will really be used. */
function meantPath(path: string): string {
  return path.replace(/^@/, '').replace(/^~(?=$|[\\/])/, () => homedir());
}
