import { scanShell } from '@plugport/runtime';

const PATH_VARIABLE =
  /\$(?:\{(CLAUDE_(?:PLUGIN_ROOT|PLUGIN_DATA|PROJECT_DIR|SKILL_DIR))\}|(CLAUDE_(?:PLUGIN_ROOT|PLUGIN_DATA|PROJECT_DIR|SKILL_DIR))\b)/y;

/**
 * Quotes Claude's path variables wherever a shell command leaves them bare. Claude Code keeps plugins in a folder without
 * spaces, so authors get away with that; in a project's folder the script would not be found.
 */
export function quotePathVariables(command: string): string {
  let result = '';
  let done = 0;
  for (const { at, text, quote } of scanShell(command)) {
    PATH_VARIABLE.lastIndex = at;
    const [found, braced, bare] = (text === '$' && PATH_VARIABLE.exec(command)) || [];
    // Claude Code fills in the braced form as text, so it works inside single quotes too.
    if (!found || quote === '"' || (quote === "'" && !braced)) continue;
    result += `${command.slice(done, at)}${quote}"\${${braced ?? bare}}"${quote}`;
    done = at + found.length;
  }
  return result + command.slice(done);
}
