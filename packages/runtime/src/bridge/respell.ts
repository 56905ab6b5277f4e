import { textOf } from './fields.ts';
import { quoteAt } from './shell.ts';
import type { BridgeSpec, Fields, Spellings } from './types.ts';

// As text: checking a literal with Unicode classes would add a millisecond to every start of the bridge.
const WORD = String.raw`(?<![\w/.:$-])[/@]?[\p{L}\p{N}_-]{1,200}(?::[\p{L}\p{N}_-]{1,100}){0,6}(?![\p{L}\p{N}_/-]|[.:]\w)`;
const BEFORE_A_PATH = /(?:\b(?:GET|POST|PUT|PATCH|DELETE|HEAD|cd|ls|mkdir) `?|\]\(|=["']?|[^\s`"'([*|])$/;
const NAME_KEYS = ['subagent_type', 'skill'];
const TEXT_KEYS = ['command', 'prompt', 'description', 'args'];

/** A hook's words with the plugin's components, tools and folders named as this client names them. */
export function respell({ spellings }: BridgeSpec, text: string): string {
  if (!spellings || !text) return text;
  return respellPaths(spellings, text).replace(new RegExp(WORD, 'gu'), (word, at: number, whole: string) => {
    const bare = word.startsWith('/') && !word.includes(':');
    if (bare && BEFORE_A_PATH.test(whole.slice(Math.max(0, at - 12), at))) return word;
    return spell(spellings, word) ?? word;
  });
}

/** The same for a changed input. What a file is to hold stays, and so does whatever the model itself had written. */
export function respellInput({ spellings }: BridgeSpec, input: Fields, before: Fields): Fields {
  if (!spellings) return input;
  const convert = (key: string, value: string): string => {
    if (NAME_KEYS.includes(key)) return spell(spellings, value) ?? value;
    if (!TEXT_KEYS.includes(key) || value === before[key]) return value;
    return respellPaths(spellings, value).replace(new RegExp(WORD, 'gu'), (word, at: number, whole: string) => {
      // In a command, `/build` is a folder.
      const spelled = key === 'command' && /^\/[^:]*$/.test(word) ? undefined : spell(spellings, word);
      if (!spelled || textOf(before[key]).includes(word)) return word;
      return key === 'command' && quoteAt(whole, at) !== "'" ? spelled.replace('$', '\\$') : spelled;
    });
  };
  return Object.fromEntries(
    Object.entries(input).map(([key, value]) => [key, typeof value === 'string' ? convert(key, value) : value]),
  );
}

function spell({ words, servers, underscores }: Spellings, word: string): string | undefined {
  if (Object.hasOwn(words, word)) return words[word];
  const [claude, native] = servers.find(([start]) => word.startsWith(start)) ?? [];
  if (claude === undefined) return undefined;
  const tool = word.slice(claude.length);
  return native + (underscores ? tool.replaceAll('-', '_') : tool);
}

function respellPaths({ paths }: Spellings, text: string): string {
  if (!text.includes('.claude/')) return text;
  return text.replace(
    /(?<![\w/.~}-])(?:~\/|\.\/|\$HOME\/)?\.claude\/(skills\/[\w:-]+|(?:agents|commands)\/[\w/-]+\.md)/g,
    (found, path: string) => paths[path] ?? found,
  );
}
