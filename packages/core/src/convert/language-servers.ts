import { VARIABLE } from '@plugport/runtime';
import { compact, findSecrets, unique } from '@plugport/utils';
import { report } from '../findings.ts';
import type { Conversion } from '../model/conversion.ts';
import type { LanguageServer } from '../model/language-server.ts';
import type { BundleServer } from '../model/plan.ts';
import { type Extra, keyOf, type Plugin, type StdioServer } from '../model/plugin.ts';
import { slugOf } from '../names.ts';
import { pluginRoot } from '../places.ts';
import { writeLauncher } from './launcher.ts';
import { PARTS, runtimePath } from './runtime-files.ts';
import { nodeArguments } from './scripts.ts';
import { extractSecrets, referencesOf } from './server-values.ts';
import { withOptions } from './servers.ts';

/** How one client takes LSP servers. */
export interface LanguageServerRecipe {
  /** The further keys of Claude's that `shape` carries. */
  keys: readonly string[];
  /** Its entries have no `env`, so the launcher sets a server's variables. */
  lacksEnv?: boolean;
  /** Why the client takes none here, if so. */
  refusal?(c: Conversion): string | undefined;
  shape(server: LanguageServer): Record<string, unknown>;
}

/** Keys without which a server works differently. The others tune how it is started and stopped. */
const NEEDED_KEYS = ['initializationOptions', 'settings', 'workspaceFolder'];
const GIVEN_VARIABLE = /^(?:CLAUDE_(?:PLUGIN_ROOT|PLUGIN_DATA|PROJECT_DIR)|HOME|PATH)$/;

/** Each LSP server as the client's config entry. One with a reference in its command line goes through the launcher. */
export function convertLanguageServers(c: Conversion, recipe: LanguageServerRecipe): BundleServer[] {
  // The MCP servers have a data file of their own.
  const own = { ...c, target: { ...c.target, id: `${c.target.id}-lsp` } };
  const launched: (StdioServer & { name: string })[] = [];
  const servers = c.plugin.extras.flatMap((extra): BundleServer | [] => {
    const source = extra.languageServer;
    if (!source) return [];
    const { transport = 'stdio' } = source.fields;
    const refusal = transport === 'stdio' ? recipe.refusal?.(c) : 'only an LSP server on stdio can be carried';
    if (refusal) {
      report(c, extra, 'unsupported', refusal);
      return [];
    }
    const name = slugOf(source.name);
    const start = settleVariables(c, extra, source);
    const isLaunched = needsLauncher(start, recipe);
    if (isLaunched) launched.push({ ...start, name });
    const { command, args, env } = isLaunched
      ? {
          command: 'node',
          args: [...nodeArguments(c, runtimePath(c.site, PARTS.launcher.name)), `${own.target.id}/${c.id}`, name],
          env: {},
        }
      : start;
    report(
      c,
      extra,
      isLaunched ? 'server-launched' : 'form-changed',
      isLaunched ? 'a script starts it' : "it is in the client's LSP config",
    );
    const server = { ...source, name, command, args, env, fields: carriedFields(c, extra, source, recipe.keys) };
    return { name, config: compact(recipe.shape(server)), secret: false, components: [keyOf(extra)] };
  });
  writeLauncher(
    own,
    launched.map(({ name, transport, command, args, env }) => ({ name, transport, command, args, env })),
    false,
  );
  return servers;
}

/** A plugin names its LSP servers' programs, and does not bring them. */
export function languageServerStep({ plugin }: Conversion, servers: BundleServer[]): string | false {
  const carried = plugin.extras.filter((extra) => servers.some(({ components }) => components?.includes(keyOf(extra))));
  const programs = unique(carried.flatMap(({ languageServer }) => languageServer?.command ?? [])).filter(
    (command) => command !== 'node' && !command.includes('${'),
  );
  return (
    programs.length > 0 &&
    `Install ${programs.join(', ')} if you have not: the plugin starts it as an LSP server, but does not bring it.`
  );
}

/** The programs that a plugin's LSP servers run, in the form of local MCP servers. */
export function languageServerCommands({ extras }: Plugin): StdioServer[] {
  return extras.flatMap(({ file, languageServer }) => (languageServer ? commandOf(languageServer, file) : []));
}

function needsLauncher({ command, args, env }: StdioServer, { lacksEnv }: LanguageServerRecipe): boolean {
  const values = Object.values(env);
  // Clients expand different things, all of which begin with one of these signs.
  return /[${]/.test([command, ...args, ...values].join(' ')) || (lacksEnv === true && values.length > 0);
}

function commandOf({ name, command, args, env }: LanguageServer, file: string): StdioServer {
  return { kind: 'mcp', id: name, file, fields: {}, transport: 'stdio', command, args, env };
}

/** The command line without literal secrets, with what it needs noted in the conversion. */
function settleVariables(c: Conversion, extra: Extra, source: LanguageServer): StdioServer {
  const { server, variables } = extractSecrets(withOptions(c, commandOf(source, extra.file)) as StdioServer);
  if (variables.length > 0)
    report(c, extra, 'secret-replaced', `its literal secret is not written: set ${variables.join(', ')}`);
  for (const { name: variable, fallback } of referencesOf(server)) {
    if (variable === 'CLAUDE_PLUGIN_ROOT') pluginRoot(c);
    if (fallback === undefined && !GIVEN_VARIABLE.test(variable)) c.needs.variables.add(variable);
  }
  return server;
}

function carriedFields(
  c: Conversion,
  extra: Extra,
  { fields }: LanguageServer,
  keys: readonly string[],
): LanguageServer['fields'] {
  const carried = Object.entries(fields).filter(([key, value]) => {
    const text = JSON.stringify(value, null, 1);
    if (!keys.includes(key)) {
      if (NEEDED_KEYS.includes(key)) report(c, extra, 'behaviour-lost', `\`${key}\` has no effect`);
      else if (key !== 'transport') report(c, extra, 'field-dropped', `\`${key}\` is left out`);
    } else if (findSecrets(text).length > 0)
      report(c, extra, 'secret-withheld', `\`${key}\` holds a secret, and is left out`);
    else if (text.search(VARIABLE) !== -1 || /\{\w+:/.test(text))
      report(c, extra, 'behaviour-lost', `\`${key}\` holds a reference that cannot be filled in, and is left out`);
    else return true;
    return false;
  });
  return Object.fromEntries(carried);
}
