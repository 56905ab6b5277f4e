import type { LanguageServer } from '@plugport/core';
import { asText, isRecord } from '@plugport/utils';

/** Nothing for an entry that Claude Code would not start either. */
export function toLanguageServer(id: string, file: string, config: unknown): LanguageServer | undefined {
  if (!isRecord(config)) return undefined;
  const { command, args = [], env = {}, extensionToLanguage: languages, ...fields } = config;
  if (!isWord(command) || !asText(command) || !Array.isArray(args) || !args.every(isWord)) return undefined;
  if (!isWords(env) || !isWords(languages) || Object.keys(languages).length === 0) return undefined;
  return { kind: 'lsp', id, file, command, args, env, languages, fields };
}

function isWord(value: unknown): value is string {
  return typeof value === 'string' && !/[\0\p{Cs}]/u.test(value);
}

function isWords(value: unknown): value is Record<string, string> {
  return isRecord(value) && Object.values(value).every(isWord);
}
