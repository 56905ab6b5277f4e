import type { BridgeSpec } from '@plugport/runtime/bridge';

/** How much of a server's name VS Code puts into its tools' names. */
const SERVER_LENGTH = 13;
/** Entries of one name are numbered in the order in which their files happen to be read, also those that are replaced. */
const NUMBERS = ['2', '3', '4'];

/**
 * What an MCP tool may be called in Claude Code, the likeliest first. VS Code calls it `mcp_<server>_<tool>`, after the
 * name that the server gives itself. Where that is no name that the plugin knows, it could be any of its servers.
 */
export function mcpNames(spec: BridgeSpec, name: string): string[] {
  const rest = name.slice('mcp_'.length);
  const servers = spec.mcp.filter(([, claude]) => claude.endsWith('__'));
  const withSuffix = (suffix: string): string[] =>
    servers.flatMap(([native, claude]) => {
      const start = `${fold(native.slice(0, -1)).slice(0, SERVER_LENGTH - suffix.length)}${suffix}_`;
      return rest.startsWith(start) ? claude + rest.slice(start.length) : [];
    });
  const named = withSuffix('');
  if (named.length > 0) return named;
  const cuts = [...rest.slice(0, SERVER_LENGTH + 1).matchAll(/_/g)].map(({ index }) => index);
  const numbered = NUMBERS.flatMap(withSuffix);
  const any = servers.flatMap(([, claude]) => cuts.map((at) => claude + rest.slice(at + 1)));
  return [
    ...numbered,
    ...cuts.map((at) => `mcp__${rest.slice(0, at)}__${rest.slice(at + 1)}`),
    ...(numbered.length > 0 ? [] : any),
    name,
  ];
}

/** Whether the server behind a call is a guess. */
export function isGuessed(names: readonly string[]): boolean {
  return /^mcp_[^_]/.test(names.at(-1) ?? '');
}

function fold(server: string): string {
  return server.toLowerCase().replace(/[^a-z0-9_.-]+/g, '_');
}
