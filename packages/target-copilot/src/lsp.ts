import { join } from 'node:path';
import {
  type Bundle,
  type Conversion,
  type LanguageServerRecipe,
  type PlannedEntry,
  type Site,
  serverEntries,
} from '@plugport/core';
import { nonEmpty } from '@plugport/utils';

/** The CLI reads these. VS Code has its own language servers. */
export const languageServers: LanguageServerRecipe = {
  keys: ['initializationOptions', 'startupTimeout'],
  shape: ({ command, args, env, languages, fields: { initializationOptions, startupTimeout } }) => ({
    command,
    args,
    env: nonEmpty(env),
    fileExtensions: languages,
    initializationOptions,
    initializationTimeoutMs: Number(startupTimeout) || undefined,
  }),
};

export function lspFile({ scope }: Site, base: string): string {
  return join(base, scope === 'global' ? 'lsp-config.json' : 'lsp.json');
}

export function lspEntries(bundle: Bundle, { site, layout }: Conversion): PlannedEntry[] {
  return serverEntries({ ...bundle, servers: bundle.languageServers ?? [] }, lspFile(site, layout.base), 'lspServers');
}

export function lspStep({ languageServers = [] }: Bundle): string | false {
  return (
    languageServers.length > 0 &&
    "For the LSP servers, start the Copilot CLI in the project's root, and trust the folder. It does not find them from below."
  );
}
