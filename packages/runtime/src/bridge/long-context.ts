import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openFolder } from './folder.ts';

const PREVIEW = 2000;
const SEPARATOR = 2;

/** Shares a client's limit among the plugins' texts, the shortest first, so that a long one does not push the others out. */
export function fitContexts(contexts: string[], sessionId: string, limit?: number): string[] {
  if (limit === undefined) return contexts;
  const shortestFirst = [...new Set(contexts.filter(Boolean))].sort((a, b) => a.length - b.length);
  const fitted = new Map<string, string>();
  let room = limit + SEPARATOR;
  for (const [done, context] of shortestFirst.entries()) {
    const text = fitContext(context, sessionId, Math.floor(room / (shortestFirst.length - done)) - SEPARATOR);
    fitted.set(context, text);
    room -= text.length + SEPARATOR;
  }
  return contexts.map((context) => fitted.get(context) ?? '');
}

/** Context that a client would drop or cut goes into a file, and the model gets its start, as in Claude Code. */
function fitContext(context: string, sessionId: string, limit: number): string {
  if (context.length <= limit) return context;
  let notice = 'The output of a hook is too long to show here. It starts:';
  try {
    const { createHash }: typeof import('node:crypto') = require('node:crypto');
    const name = `${createHash('sha256').update(context).digest('hex').slice(0, 16)}.md`;
    const file = join(openFolder(sessionId, 'context'), name);
    writeFileSync(file, context, { mode: 0o600 });
    notice = `The output of a hook is too long to show here. Read all of it in ${file}. It starts:`;
  } catch {
    // Its start is better than nothing.
  }
  return `${notice}\n\n${context.slice(0, PREVIEW)}`.slice(0, limit);
}
