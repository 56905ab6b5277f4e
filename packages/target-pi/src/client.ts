import { join } from 'node:path';
import {
  type Bundle,
  buildPlan,
  type Client,
  type Conversion,
  hiddenClaudeFile,
  instructionsFile,
  type Plan,
  type PlannedFile,
  placeOf,
  serverEntries,
} from '@plugport/core';
import claudeFileScript from './claude-file.ts?script';
import { convert } from './converter.ts';
import { facts } from './facts.ts';

export const client: Client = { ...facts, convert, write };

function write(bundle: Bundle, c: Conversion): Plan {
  const files = bundle.blocks.length > 0 && hiddenClaudeFile(c, instructionsFile(c)) ? [claudeFileLoader(c)] : [];
  const entries = serverEntries(bundle, join(c.layout.base, 'mcp.json'));
  const gated = files.length + entries.length > 0 || bundle.files.some(({ place }) => place !== 'support');
  return buildPlan(bundle, c, {
    files,
    entries,
    steps: [
      c.site.scope === 'workspace' &&
        gated &&
        "Start Pi in the project's root and trust it when asked (or pass --approve): until then it skips all of .pi/.",
    ],
  });
}

/** The same for every plugin, so that they share it and the file is loaded once. */
function claudeFileLoader(c: Conversion): PlannedFile {
  return {
    path: placeOf(c, { place: 'modules', path: 'plugport.claude-md.js' }),
    content: `// Written by plugport. Loads CLAUDE.md, which Pi skips beside an AGENTS.md.\n${claudeFileScript()}export default plugport.main;\n`,
  };
}
