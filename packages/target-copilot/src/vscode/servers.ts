import {
  type BundleServer,
  type Conversion,
  claudeShape,
  convertServers,
  type Finding,
  keyOf,
  type McpFacts,
  type McpServer,
  oauthClient,
  type RemoteServer,
  referencesOf,
  report,
  type ServerShape,
  splitValue,
} from '@plugport/core';
import { isSecretName } from '@plugport/utils';
import { projectServerFile, serverFiles } from '../files.ts';

const CALLBACK = 'http://127.0.0.1:33418/';

/** What `.vscode/mcp.json` can say. In the CLI's files VS Code expands nothing, and reads no OAuth client. */
const EDITOR_MCP: McpFacts = {
  transports: ['http', 'sse'],
  variable: (name, fallback) => (fallback === undefined ? `\${env:${name}}` : undefined),
  literal: (text) => (text.includes('${') ? undefined : text),
  keys: ['oauth', 'timeout'],
};

/** An entry in `.vscode/mcp.json` for each server that would not work from the CLI's file. It replaces that one in VS Code. */
export function editorServers(c: Conversion, shared: BundleServer[]): BundleServer[] {
  const unread = projectServerFile(c.site) === serverFiles(c.site).github;
  const wanting = new Set(
    shared.filter((server) => unread || needsEditorEntry(server)).flatMap(({ components }) => components),
  );
  const inPlace = readInPlace(c);
  const mcp = [...c.plugin.mcp.filter((server) => wanting.has(keyOf(server))), ...inPlace];
  const names = new Map([...c.names, ...inPlace.map((server) => [keyOf(server), server.id] as const)]);
  const findings: Finding[] = [];
  const target = { ...c.target, id: 'vscode', mcp: EDITOR_MCP };
  const servers = convertServers({ ...c, target, plugin: { ...c.plugin, mcp }, names, findings }, editorShape);
  const isNew = ({ component, message }: Finding): boolean =>
    !c.findings.some((said) => said.component === component && said.message === message);
  c.findings.push(
    ...findings.filter(isNew).map((finding) => ({ ...finding, message: `in VS Code, ${finding.message}` })),
  );
  return servers;
}

/**
 * At global scope both read one file, so the launcher expands a server's variables. But a relayed server cannot sign in
 * with OAuth, so one that brings no credential of its own stays as the CLI needs it.
 */
export function suitsGlobalFile(server: McpServer): boolean {
  if (server.transport !== 'stdio') return !bringsCredential(server);
  return referencesOf(server).every(({ name }) => name === 'CLAUDE_PLUGIN_ROOT');
}

export function reportGlobalLosses(c: Conversion, shared: BundleServer[]): void {
  for (const { components } of shared.filter(needsEditorEntry)) {
    const source = c.plugin.mcp.find((each) => components?.includes(keyOf(each)));
    report(
      c,
      source,
      'behaviour-lost',
      'VS Code reads no variable or OAuth client of a global server: use --scope workspace there',
    );
  }
}

/** The servers of a project's own `.mcp.json`, which stays as it is, that VS Code cannot take from there. */
function readInPlace({ whole, findings }: Conversion): McpServer[] {
  // An adopted server is to stay as Copilot had it.
  if (whole.adopted) return [];
  const stays = (server: McpServer): boolean =>
    findings.some(({ code, component }) => code === 'already-read' && component === keyOf(server));
  return whole.mcp.filter((server) => (referencesOf(server).length > 0 || server.fields.oauth) && stays(server));
}

function needsEditorEntry({ config }: BundleServer): boolean {
  return 'oauthClientId' in config || JSON.stringify(config).includes('${');
}

function bringsCredential(server: RemoteServer): boolean {
  const required = (value: string): string[] =>
    splitValue(value).flatMap((part) => (typeof part === 'string' || part.fallback !== undefined ? [] : part.name));
  const inHeaders = Object.entries(server.headers).flatMap(([key, value]) =>
    required(value).flatMap((name) => [key, name]),
  );
  return !server.fields.oauth && [...inHeaders, ...required(server.url)].some(isSecretName);
}

const editorShape: ServerShape = (native, c) => {
  const { clientId } = oauthClient(c, native, { lacks: ['callbackPort', 'scopes'], callback: () => CALLBACK }) ?? {};
  return { type: native.transport, ...claudeShape(native), oauth: clientId && { clientId } };
};
