// How a text says that something which Claude Code would fill in or run is plain text.

const NUMBERED = /(?<!\\)\$(?=\d(?!\w|[.,]\d))/g;
const VARIABLE =
  /\$(?=\{(?:CLAUDE_(?:PLUGIN_ROOT|PLUGIN_DATA|SKILL_DIR|PROJECT_DIR|SESSION_ID|EFFORT)|user_config\.\w+)\})/g;

export function escapeArguments(text: string): string {
  return text.replace(/(?<!\\)\$(?=ARGUMENTS)/g, '\\$');
}

/** Claude Code fills in `$1` in sample code too, and takes the backslash out again there. */
export function escapeNumbers(text: string): string {
  return text.replace(NUMBERED, '\\$');
}

/** Claude Code runs these in code spans and in other fences too. */
export function escapeInlineShell(text: string): string {
  return text.replace(/(?<!\S)!(?=`[^`]+`)/g, '\\!');
}

export function escapeShellFences(text: string): string {
  return text.replaceAll('```!', '``` !');
}

/** `isMeant` gets the text from the variable on, and may spare it. */
export function escapeVariables(text: string, isMeant: (rest: string) => boolean = () => false): string {
  return text.replace(VARIABLE, (sign, at: number) => (isMeant(text.slice(at, at + 400)) ? sign : '$\\'));
}

/** For a rule that becomes a skill: in a rule, nothing is an argument or a shell command. */
export function escapeForSkill(text: string): string {
  return escapeInlineShell(escapeShellFences(escapeNumbers(escapeArguments(text))));
}

/** For comparing two texts, whichever of them was escaped. */
export function withoutEscapes(text: string): string {
  return text.replace(/\\(?=[$!{])/g, '').replaceAll('``` !', '```!');
}
