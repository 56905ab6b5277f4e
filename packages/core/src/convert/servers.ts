import type { LaunchedServer } from '@plugport/runtime';
import { compact, nonEmpty, toPosix, unique } from '@plugport/utils';
import { report } from '../findings.ts';
import type { Conversion } from '../model/conversion.ts';
import { keyOf } from '../model/kinds.ts';
import type { BundleServer } from '../model/plan.ts';
import type { McpServer } from '../model/plugin.ts';
import type { McpField } from '../model/target.ts';
import { nameOf } from '../names.ts';
import { pluginRoot } from '../places.ts';
import { optionVariable } from '../prose/variables.ts';
import { writeLauncher } from './launcher.ts';
import { forwardedNames, launchOf } from './server-launch.ts';
import { extractSecrets, mapServer, referencesOf, splitValue, type ValuePart } from './server-values.ts';

/** A server in the client's own spelling, ready for its config. */
export type NativeServer = McpServer & {
  /** The launcher stands in for it. */
  launched: boolean;
  /** The environment variables that it reads, for clients that pass on only those they are told to. */
  variables: string[];
};

export type ServerShape = (server: NativeServer, c: Conversion) => Record<string, unknown> | undefined;

const OWN_VARIABLE = /^CLAUDE_(?:PLUGIN_ROOT|PLUGIN_DATA|PROJECT_DIR)$/;
const AMBIENT = ['HOME', 'PATH', 'USER', 'PWD', 'TMPDIR', 'SHELL'];
const PROXY = ['HTTPS_PROXY', 'HTTP_PROXY', 'NO_PROXY'];
const NEEDED_KEYS = ['oauth', 'headersHelper', 'timeout'];

/** Each server as the client's config entry. `shape` returns nothing for one that it has reported as skipped. */
export function convertServers(c: Conversion, shape: ServerShape): BundleServer[] {
  const launched: LaunchedServer[] = [];
  let launchesSecret = false;
  const servers = c.plugin.mcp.flatMap((source): BundleServer | [] => {
    if (source.transport === 'ws') {
      report(c, source, 'unsupported', 'WebSocket servers are not supported');
      return [];
    }
    const name = nameOf(c, source);
    const { server, secret } = settleSecrets(c, withOptions(c, source));
    const references = referencesOf(server).filter((reference) => !OWN_VARIABLE.test(reference.name));
    const native = spellServer(c, server);
    const needsProxy = !native && server.transport !== 'stdio' && c.target.mcp.withholdsProxy;
    const variables = unique([...references.map((reference) => reference.name), ...(needsProxy ? PROXY : [])]);
    const config = shape({ ...(native ?? launchOf(c, server, variables)), launched: !native, variables }, c);
    if (!config) return [];
    for (const { name, fallback } of references)
      if (fallback === undefined && !AMBIENT.includes(name)) c.needs.variables.add(name);
    reportKeys(c, source, native || source.transport === 'stdio' ? (c.target.mcp.keys ?? []) : []);
    if (!native) {
      const {
        kind: _kind,
        id: _id,
        file: _file,
        fields: _fields,
        ...launch
      } = compact({ ...server, needsLauncher: undefined });
      launched.push({ name, ...launch, forwarded: nonEmpty(forwardedNames(c, variables)) } as LaunchedServer);
      launchesSecret ||= secret;
      if (referencesOf(server).some((reference) => reference.name === 'CLAUDE_PLUGIN_ROOT')) pluginRoot(c);
      reportLaunch(c, server);
    }
    return { name, config: compact(config), secret: secret && native !== undefined, components: [keyOf(source)] };
  });
  writeLauncher(c, launched, launchesSecret);
  return servers;
}

/** Claude's own layout of an entry, which most clients share. */
export function claudeShape(server: McpServer): Record<string, unknown> {
  return server.transport === 'stdio'
    ? { command: server.command, args: server.args, env: nonEmpty(server.env) }
    : { url: server.url, headers: nonEmpty(server.headers) };
}

/** Claude's spelling of a reference, for clients that share it. */
export function claudeVariable(name: string, fallback: string | undefined): string {
  return fallback === undefined ? `\${${name}}` : `\${${name}:-${fallback}}`;
}

/** `${user_config.KEY}` becomes a variable, since no other client asks for a plugin's options. */
export function withOptions(c: Conversion, server: McpServer): McpServer {
  return mapServer(server, (value) =>
    value.replace(/\$\{user_config\.(\w{1,100})\}/g, (_, key: string) => {
      const fallback = c.plugin.userConfig.get(key)?.default;
      return claudeVariable(optionVariable(key), fallback?.includes('}') ? undefined : fallback);
    }),
  );
}

function settleSecrets(c: Conversion, source: McpServer): { server: McpServer; secret: boolean } {
  const { server, variables } = extractSecrets(source);
  if (variables.length === 0) return { server: source, secret: false };
  if (c.site.scope === 'global') {
    report(c, source, 'secret-written', 'its literal secret is in a file that only you can read');
    return { server: source, secret: true };
  }
  report(c, source, 'secret-replaced', `its literal secret is not written: set ${variables.join(', ')}`);
  return { server, secret: false };
}

/** Returns nothing when the client cannot say all of it. */
function spellServer(c: Conversion, source: McpServer): McpServer | undefined {
  const { mcp } = c.target;
  const spoken = source.transport === 'stdio' || mcp.transports.some((transport) => transport === source.transport);
  const bundled =
    source.transport === 'stdio' && referencesOf(source).some(({ name }) => name === 'CLAUDE_PLUGIN_ROOT');
  let possible = spoken && !(source.transport === 'stdio' && source.needsLauncher) && (mcp.accepts?.(source) ?? true);
  // Windows cannot start a script by its first line, and has no bash on its PATH.
  if (bundled && c.site.machine.platform === 'win32' && /^(?:ba)?sh$|[\\/](?!.*\.exe$)/i.test(source.command))
    possible = false;
  // A bundled server may read the variable as well as be started by it.
  const server = bundled ? { ...source, env: { CLAUDE_PLUGIN_ROOT: '${CLAUDE_PLUGIN_ROOT}', ...source.env } } : source;
  const spelled = mapServer(server, (value, field) => {
    const parts = splitValue(value).map((part) => spellPart(c, part, field));
    possible &&= !parts.includes(undefined);
    return parts.join('');
  });
  return possible ? spelled : undefined;
}

function spellPart(c: Conversion, part: ValuePart, field: McpField): string | undefined {
  const { literal = (text: string): string => text, variable } = c.target.mcp;
  if (typeof part === 'string') return literal(part, field);
  if (!OWN_VARIABLE.test(part.name)) return variable(part.name, part.fallback, field);
  // The launcher finds the project, and makes the data folder.
  const fixed = part.name === 'CLAUDE_PLUGIN_ROOT' && c.site.scope === 'global';
  return fixed ? literal(toPosix(pluginRoot(c)), field) : undefined;
}

function reportLaunch(c: Conversion, server: McpServer): void {
  const anonymous =
    server.transport !== 'stdio' && Object.keys(server.headers).length === 0 && referencesOf(server).length === 0;
  if (anonymous) report(c, server, 'behaviour-lost', 'it is relayed by a script, which cannot sign in with OAuth');
  else report(c, server, 'server-launched', 'a script starts it');
}

function reportKeys(c: Conversion, server: McpServer, carried: readonly string[]): void {
  for (const key of Object.keys(server.fields).filter((each) => !carried.includes(each))) {
    if (NEEDED_KEYS.includes(key)) report(c, server, 'behaviour-lost', `\`${key}\` has no effect`);
    else report(c, server, 'field-dropped', `\`${key}\` is left out`);
  }
}
