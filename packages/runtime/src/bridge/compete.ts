// In Codex the project's bridge and the global one run side by side, and the last to end decides a call's input. One that
// only loads variables must not undo the other's change. Each leaves a file before it looks for the other's, so one sees it.

import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isRunning, textIn } from '../system.ts';
import { fieldsOf, textOf } from './fields.ts';
import { conversationFolder, fileName, namesIn, openFolder } from './folder.ts';
import { loaderOf } from './prelude.ts';
import type { Fields, HookCall } from './types.ts';

const POLL_MS = 20;
const MAX_POLLS = 100;

/** Saves an input that a script changed, and waits for any other bridge that is already replying, so as to end last. */
export async function defendChange(call: HookCall, input: Fields): Promise<void> {
  if (!existsSync(loaderOf(call.sessionId))) return;
  writeFileSync(join(openFolder(call.sessionId, 'changes'), callName(call)), JSON.stringify(input), { mode: 0o600 });
  const rivals = namesIn(join(conversationFolder(call.sessionId), 'replying'))
    .map(Number)
    .filter((pid) => pid !== process.pid && isRunning(pid));
  for (let polls = 0; rivals.length > 0 && polls < MAX_POLLS; polls++) {
    const ended = !rivals.some(isRunning);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    if (ended) return;
  }
}

/** Notes that this bridge is about to reply, and returns the input that another one's script changed, if any. */
export function rivalChange(call: HookCall): Fields | undefined {
  const folder = openFolder(call.sessionId, 'replying');
  for (const pid of namesIn(folder)) if (!isRunning(Number(pid))) rmSync(join(folder, pid), { force: true });
  writeFileSync(join(folder, String(process.pid)), '');
  const change = textIn(join(conversationFolder(call.sessionId), 'changes', callName(call)));
  return change.endsWith('}') ? fieldsOf(change) : undefined;
}

function callName({ fields }: HookCall): string {
  return fileName(textOf(fields.tool_use_id));
}
