import { expect, test } from 'vitest';
import { listOf } from './flags.ts';

test.each([
  ['to', 'codex,gemini', ['codex', 'gemini']],
  ['to', 'codex, gemini,', ['codex', 'gemini']],
  ['to', 'codex gemini', ['codex', 'gemini']],
  ['only', 'skills hooks/PreToolUse', ['skills', 'hooks/PreToolUse']],
  ['only', 'rules/my notes', ['rules/my notes']],
  ['model', 'opus=a sonnet=b', ['opus=a', 'sonnet=b']],
  ['model', 'opus=GPT 5', ['opus=GPT 5']],
  ['area', 'my app', ['my app']],
])('--%s "%s" is the list %j, also as PowerShell passes it on', (flag, text, items) => {
  expect(listOf({ [flag]: text }, flag)).toEqual(items);
});
