// Writes Markdown for reports and pull requests, in which a source's or a repository's words must stay text.
import { printable } from './text.ts';

/** Text that stays text, in a table's cell too. It links nothing, mentions nobody and closes no issue. */
export function markdownText(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]|~$]/g, '\\$&')
    .replace(/[&<>@]|:(?=\/\/)/g, (char) => `&#${char.charCodeAt(0)};`)
    .replace(/(?<!&)#(?=\d)/g, '#&#8203;');
}

/** A code span that its text cannot end. */
export function markdownCode(text: string): string {
  const shown = printable(text);
  const fence = '`'.repeat(Math.max(0, ...(shown.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return fence.length > 1 ? `${fence} ${shown} ${fence}` : `\`${shown}\``;
}

/** The lines of a table whose cells are Markdown already. None without rows. */
export function markdownTable(head: string[], rows: string[][]): string[] {
  return rows.length > 0 ? [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`) : [];
}

/** Lines under a heading such as `## Faults`. Without lines there is no heading either. */
export function markdownSection(heading: string, lines: string[]): string[] {
  return lines.length > 0 ? [heading, '', ...lines] : [];
}
