import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { type Fields, fieldsOf, textOf } from '@plugport/runtime/bridge';

/** What is asked of the record lies at its end, so a long chat costs no more than a short one. */
const TAIL_BYTES = 512 * 1024;

/** The inputs of the subagents that are at work. Their events come under the chat's own id, so only the record tells. */
export function runningSubagents(file: string): Fields[] {
  const entries = readTail(file, '"tool.execution_');
  const ended = new Set(dataOf(entries, 'tool.execution_complete').map(({ toolCallId }) => toolCallId));
  return dataOf(entries, 'tool.execution_start')
    .filter(({ toolName, toolCallId }) => toolName === 'runSubagent' && !ended.has(toolCallId))
    .map((call) => fieldsOf(call.arguments));
}

export function lastReply(file: string): string | undefined {
  return textOf(dataOf(readTail(file, '"assistant.message"'), 'assistant.message').at(-1)?.content) || undefined;
}

function dataOf(entries: Fields[], wanted: string): Fields[] {
  return entries.filter(({ type }) => type === wanted).map(({ data }) => fieldsOf(data));
}

/** The last entries of VS Code's own record of a chat that hold `text`. A window without a folder keeps none. */
function readTail(file: string, text: string): Fields[] {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const { size } = fstatSync(descriptor);
    const tail = Buffer.alloc(Math.min(size, TAIL_BYTES));
    readSync(descriptor, tail, 0, tail.length, size - tail.length);
    return tail
      .toString()
      .split('\n')
      .filter((line) => line.includes(text))
      .map(fieldsOf);
  } catch {
    return [];
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
