import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { textIn } from '../home.ts';
import { textOf } from './fields.ts';
import { conversationFolder, namesIn, openFolder } from './folder.ts';
import { firstTime } from './memory.ts';
import type { HookCall, Outcome } from './types.ts';

/** Leaves the reason of a Stop hook where every plugin finds it, until this plugin's next Stop. */
export function noteFeedback(plugin: string, { sessionId }: HookCall, { decision, reason }: Outcome): void {
  const folder = join(conversationFolder(sessionId), 'feedback');
  try {
    for (const name of namesIn(folder)) if (name.startsWith(`${plugin}.`)) rmSync(join(folder, name), { force: true });
    if (decision !== 'deny') return;
    writeFileSync(join(openFolder(sessionId, 'feedback'), `${plugin}.${Date.now()}`), reason, { mode: 0o600 });
  } catch {
    // The agent must go on all the same.
  }
}

/** Whether a prompt is nothing but such reasons. Each counts once, so the user can still type the same words. */
export function isFeedback(plugin: string, { sessionId, fields }: HookCall): boolean {
  const folder = join(conversationFolder(sessionId), 'feedback');
  const prompt = textOf(fields.prompt);
  const notes = namesIn(folder)
    .map((name) => ({ name, reason: textIn(join(folder, name)).trim() }))
    .filter(({ reason }) => reason && prompt.includes(reason))
    .sort((a, b) => b.reason.length - a.reason.length);
  const rest = notes.reduce((text, { reason }) => text.replace(reason, ''), prompt);
  return rest.trim() === '' && notes.filter(({ name }) => firstTime(plugin, sessionId, `feedback-${name}`)).length > 0;
}
