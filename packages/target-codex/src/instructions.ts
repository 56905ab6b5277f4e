import { join } from 'node:path';
import {
  type Bundle,
  type Conversion,
  type HookRegistration,
  instructionsFile,
  instructionsWith,
  keyOf,
  type RuleCarriers,
  report,
  type Site,
  shownPath,
} from '@plugport/core';
import { asList } from '@plugport/utils';
import { ownFolder, setting } from './config.ts';

export const DEFAULT_MAX_BYTES = 32_768;
/** In bytes, safely below Codex's 2,500 tokens. */
const UNCUT_CONTEXT = 8000;

/** The one file that Codex reads, then the other, which may hold a block from before the override came or went. */
export function instructionFiles(site: Site): string[] {
  const folder = site.scope === 'workspace' ? site.project : ownFolder(site);
  const [plain, override] = [join(folder, 'AGENTS.md'), join(folder, 'AGENTS.override.md')];
  // An empty override counts in a project, and not in the global folder.
  const overridden = site.scope === 'workspace' ? site.disk.exists(override) : site.disk.readText(override)?.trim();
  return overridden ? [override, plain] : [plain, override];
}

/** A block in the file that Codex does not read cannot be shared. */
export function withReadBlocks(c: Conversion): Conversion {
  return { ...c, blockFiles: c.blockFiles.filter((file) => file === c.layout.instructions?.[0]) };
}

/** A new AGENTS.md would switch off a file that Codex is set to read in its absence, so then the bridge carries every rule. */
export function ruleCarriers(site: Site): RuleCarriers {
  const fallsBack =
    site.scope === 'workspace' &&
    !instructionFiles(site).some((file) => site.disk.exists(file)) &&
    asList(setting(site, 'project_doc_fallback_filenames')).some(
      (name) => typeof name === 'string' && name !== '' && site.disk.exists(join(site.project, name)),
    );
  return fallsBack ? { always: 'bridge', scoped: 'bridge' } : { always: 'block', scoped: 'bridge and listed' };
}

export function instructionsLimit(site: Site): number {
  return Number(setting(site, 'project_doc_max_bytes') ?? DEFAULT_MAX_BYTES);
}

/** Codex cuts a project's instructions at a size, and our blocks come last. */
export function reportCut(c: Conversion, blocks: Bundle['blocks']): void {
  const file = instructionsFile(c);
  if (!file || blocks.length === 0 || c.site.scope === 'global') return;
  const limit = instructionsLimit(c.site);
  if (Buffer.byteLength(instructionsWith(c, blocks) ?? '') <= limit) return;
  const message = `Codex reads only the first ${limit} bytes of ${shownPath(c.site.machine, file)}: raise project_doc_max_bytes`;
  const keys = blocks.flatMap(({ components }) => components ?? []);
  for (const rule of c.plugin.rules) if (keys.includes(keyOf(rule))) report(c, rule, 'client-limit', message);
}

/** Codex shows the model only both ends of a long context. Rules and a command's shell output have to arrive whole. */
export function needsWholeContext(c: Conversion, { event, components = [] }: HookRegistration): boolean {
  const rules = c.plugin.rules.filter((rule) => components.includes(keyOf(rule)));
  const size = rules.reduce((sum, { body }) => sum + Buffer.byteLength(body), 0);
  const bringsOutput = event === 'UserPromptSubmit' && c.findings.some(({ code }) => code === 'shell-bridged');
  return size >= UNCUT_CONTEXT || bringsOutput;
}
