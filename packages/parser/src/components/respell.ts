/** Frontmatter keys that change what a prompt may do or when it loads, by their letters alone. */
const KEYS = new Map(
  [
    'name',
    'description',
    'tools',
    'disallowedTools',
    'allowed-tools',
    'model',
    'argument-hint',
    'disable-model-invocation',
    'user-invocable',
    'permissionMode',
    'paths',
  ].map((key) => [lettersOf(key), key]),
);
const KEY_LINE = /^([A-Za-z][A-Za-z_ -]{2,30}?) ?([:\uff1a])(.?)/;

/** Mends keys that are in other capitals, or have no space after the colon. `slips` says what was changed. */
export function respellKeys(text: string): { text: string; slips: string[] } {
  const end = text.startsWith('---') ? text.indexOf('\n---', 3) : -1;
  if (end === -1) return { text, slips: [] };
  const lines = text.slice(0, end).split('\n');
  const slips: string[] = [];
  let inExample = false;
  for (const [index, line] of lines.entries()) {
    const [head = '', typed = '', colon, next = ''] = (!inExample && KEY_LINE.exec(line)) || [];
    if (line.includes('example>')) inExample = line.lastIndexOf('<example>') > line.lastIndexOf('</example>');
    // Both spellings of this one are Claude Code's, on different kinds of prompt.
    const key = typed === 'disallowed-tools' ? typed : KEYS.get(lettersOf(typed));
    if (!key || (typed === key && colon === ':' && next.trim() === '')) continue;
    if (lines.some((other) => other.startsWith(`${key}: `) || other === `${key}:`)) continue;
    lines[index] = `${key}: ${line.slice(head.length - next.length).trimStart()}`;
    slips.push(typed === key ? `\`${key}\` needs a colon and a space after it` : `\`${typed}\` was read as \`${key}\``);
  }
  return slips.length > 0 ? { text: lines.join('\n') + text.slice(end), slips } : { text, slips };
}

function lettersOf(key: string): string {
  return key.toLowerCase().replace(/[^a-z]/g, '');
}
