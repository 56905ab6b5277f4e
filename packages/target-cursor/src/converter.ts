import { join } from 'node:path';
import {
  type Agent,
  accessOf,
  type Bundle,
  type BundleFile,
  buildBundle,
  type Conversion,
  claudeShape,
  componentFile,
  convertPrompt,
  expandBraces,
  keyOf,
  mayUse,
  nameOf,
  oauthClient,
  type RuleShape,
  report,
  reportLostLimits,
  reportMinorLimit,
  type ServerShape,
} from '@plugport/core';
import { compact, isPlainScalar, isRecord } from '@plugport/utils';

const CALLBACK = 'http://localhost:8787/callback';

export function convert(c: Conversion): Bundle {
  const bundle = buildBundle(c, { agent, server, rule });
  const carried = bundle.hooks.flatMap(({ components = [] }) => components);
  for (const hook of c.plugin.hooks) {
    if (carried.includes(keyOf(hook)) && /mcp__\w/.test(`${hook.matcher} ${hook.if}`))
      report(c, hook, 'behaviour-lost', "hooks are not told a tool's MCP server, so it runs for other servers too");
  }
  reportClaudeCopy(c);
  return bundle;
}

function agent(c: Conversion, source: Agent): BundleFile[] {
  const { description, body, model } = convertPrompt(c, source, { carries: ['model', 'background'] });
  const line = plainLine(description);
  if (line !== description) report(c, source, 'form-changed', 'the description is on one line, without quotes');

  // `readonly` also stops commands that change state, which an agent with a shell may need.
  const readonly = !['Write', 'Edit', 'Bash'].some((tool) => mayUse(accessOf(source), tool));
  if (readonly) reportMinorLimit(c, source, 'it is read-only, but keeps every tool and shell command that only reads');
  else reportLostLimits(c, source);
  const fields = {
    name: nameOf(c, source),
    description: line,
    model: model && plainLine(model),
    readonly: readonly || undefined,
    is_background: /^(?:true|yes|on|1)$/i.test(String(source.fields.background)) || undefined,
  };
  return componentFile(c, source, '.md', formatLines(fields, body));
}

const server: ServerShape = (native, c) => {
  const { clientId, scopes } =
    oauthClient(c, native, { lacks: ['callbackPort'], callback: () => CALLBACK, scopesNeedClient: true }) ?? {};
  return {
    type: native.transport === 'stdio' ? 'stdio' : undefined,
    ...claudeShape(native),
    auth: clientId && compact({ CLIENT_ID: clientId, scopes }),
  };
};

const rule: RuleShape = ({ source, globs, body }, c) => {
  if (c.site.scope === 'global')
    report(c, source, 'behaviour-lost', 'a global rule applies only to projects below your home folder');
  const fields = { globs: globLine(globs) || undefined, alwaysApply: globs.length === 0 };
  return componentFile(c, source, '.mdc', formatLines(fields, body));
};

/** Cursor loads the plugins that are installed and enabled in Claude Code, so a converted one would be there twice. */
function reportClaudeCopy(c: Conversion): void {
  if (c.plugin.origin !== 'plugin') return;
  const { machine, project, scope } = c.site;
  const installed = recordIn(c, join(machine.home, '.claude', 'plugins', 'installed_plugins.json'), 'plugins');
  const ids = Object.keys(installed).filter((id) => id.startsWith(`${c.plugin.name}@`));
  if (ids.length === 0) return;
  const inProject = ['settings.json', 'settings.local.json'].map((name) => join(project, '.claude', name));
  const settings = [join(machine.home, '.claude', 'settings.json'), ...(scope === 'workspace' ? inProject : [])];
  const enabled = Object.assign({}, ...settings.map((file) => recordIn(c, file, 'enabledPlugins')));
  const id = ids.find((each) => enabled[each] === true);
  if (id) report(c, undefined, 'loaded-twice', `the client also loads ${id} from Claude Code, hooks included`);
}

function recordIn(c: Conversion, file: string, key: string): Record<string, unknown> {
  const value = c.site.disk.readConfig(file)?.[key];
  return isRecord(value) ? value : {};
}

/** Frontmatter for Cursor's agent and rule parsers, which read one key a line and take quotes for part of the value. */
function formatLines(fields: Record<string, string | boolean | undefined>, body: string): string {
  const lines = Object.entries(fields).flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${value}`));
  return `---\n${lines.join('\n')}\n---\n\n${body.trimEnd()}\n`;
}

/** Text reworded as little as needed to stand unquoted on one line, where a YAML parser reads the same as Cursor's. */
function plainLine(text: string): string {
  const line = text
    .replace(/[\s\p{C}]+/gu, ' ')
    .replace(/ #/g, '#')
    .replace(/(?<!:):+(?= |$)/g, ' -')
    .replace(/-{3,}/g, '--')
    .replace(/ {2,}/g, ' ')
    .trim();
  return isPlainScalar(line) || /^(?![A-Za-z])\p{L}/u.test(line) ? line : `(${line})`;
}

/** Globs in the documented form: bare and split by commas. A character that would end a glob or the frontmatter becomes a wildcard. */
function globLine(globs: string[]): string {
  return globs
    .flatMap(expandBraces)
    .map((glob) => glob.replace(/[,"\p{C}\p{Zl}\p{Zp}]|(?<=--)-/gu, '?'))
    .join(',');
}
