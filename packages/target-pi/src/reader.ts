import { join } from 'node:path';
import {
  command,
  config,
  file,
  folder,
  fromOne,
  inProcess,
  instructions,
  replacing,
  servers,
  skill,
  type ToolReader,
} from '@plugport/readers';

const readPrompt = command({
  rewrites: [
    replacing(/\$@/g, '`$@` is `$ARGUMENTS`', () => '$ARGUMENTS'),
    replacing(
      /\$\{([1-9]|ARGUMENTS|@):-([^}\n]*)\}/g,
      "an argument's default is in words",
      ([, which, fallback]) => `$${which === '@' ? 'ARGUMENTS' : which} (by default ${fallback})`,
    ),
    fromOne,
    // What plugport writes to keep a dollar sign from being filled in.
    replacing(/\$\{0:-\$\}(\d(?!\w|[.,]\d)|ARGUMENTS)?/g, undefined, ([, next]) => (next ? `\\$${next}` : '$')),
  ],
});

const readServers = config(
  servers({
    bare: true,
    reshape: ({ timeout, exposure: _exposure, ...rest }) => ({
      ...rest,
      timeout: typeof timeout === 'number' ? timeout * 1000 : undefined,
    }),
  }),
);

export const reader: ToolReader = {
  places: ({ scope }, { base, skills }) => [
    ...(scope === 'global' ? [file(join(base, 'AGENTS.md'), instructions())] : []),
    file(join(base, 'APPEND_SYSTEM.md'), instructions()),
    folder(join(base, 'prompts'), /\.md$/i, readPrompt),
    folder(skills, 'skills', skill()),
    file(join(base, 'mcp.json'), readServers),
    folder(join(base, 'extensions'), /\.[cm]?[jt]s$/, inProcess),
  ],
};
