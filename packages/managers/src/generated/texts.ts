import { posix } from 'node:path';
import { find, readText } from '@plugport/parser';
import { withoutEscapes } from '@plugport/readers/formats';
import type { Fields, Item, Reading } from '@plugport/readers/model';
import { asBuffer, asList, readFrontmatter, unique, unlessBadInput, withoutBlocks } from '@plugport/utils';

/** A text without its spacing, its comments, the lines that managers add, and the ways to linked files, which they change. */
export function squeezed(text: string): string {
  return withoutEscapes(text)
    .replace(/<!--[\s\S]*?(?:-->|$)/g, '')
    .replace(/^(?:-{3,}|\/\/ turbo|# Workflow: \S+)[ \t]*$/gm, '')
    .replace(/\]\(\.\.\/[\w./-]{0,300}\//g, '](')
    .replace(/\]\(\.\.\//g, '](')
    .replace(/\s+/g, '');
}

/** A prompt as it stands in its file, before any reader put it in Claude's terms. */
export function writtenText({ files }: Reading, { origins: [{ file, at }], body }: Item): string {
  const entry = !at && /\.(?:mdc?|xcaf)$|rules$/.test(file) ? find(files, file) : undefined;
  return (entry && unlessBadInput(() => withoutBlocks(readText(files, entry)))) ?? body;
}

/** The forms in which a component can be compared with another tool's. */
export function formsOf(reading: Reading, item: Item): string[] {
  const { kind, fields, body } = item;
  if (kind === 'mcp') return [[fields.url, fields.command, ...asList(fields.args)].join(' ')];
  if (kind === 'hooks') {
    const { command, prompt, url } = fields.handler as Fields;
    return [`${fields.event} ${commandForm(String(command ?? prompt ?? url))}`];
  }
  const written = writtenText(reading, item);
  const bare = unlessBadInput(() => readFrontmatter(written).body) ?? written;
  return unique([body, bare, written].map(squeezed)).filter(Boolean);
}

/** Managers spell the way to a script differently for each tool, and some copy the script. */
export function commandForm(command: string): string {
  const words = command.replace(/["']/g, '').trim().split(/\s+/);
  return words.map((word) => posix.basename(word)).join(' ');
}

/** Whether a skill has no file but those of its source, and the one in which Codex keeps a skill's settings. */
export function hasFilesOf(source: Item, { files }: Item): boolean {
  const theirs = new Map(source.files.map(({ path, bytes }) => [path, bytes]));
  return files.every(({ path, bytes }) => {
    const original = theirs.get(path);
    const textOf = (content: Uint8Array): string =>
      path.endsWith('.md') ? squeezed(asBuffer(content).toString()) : asBuffer(content).toString('latin1').trim();
    return original ? textOf(original) === textOf(bytes) : path === 'agents/openai.yaml';
  });
}
