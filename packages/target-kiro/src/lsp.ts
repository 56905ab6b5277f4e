import { join } from 'node:path';
import {
  type Bundle,
  type Conversion,
  type LanguageServerRecipe,
  type PlannedEntry,
  serverEntries,
} from '@plugport/core';

/** The CLI reads these. The IDE has its own language servers. */
export const languageServers: LanguageServerRecipe = {
  keys: ['initializationOptions'],
  lacksEnv: true,
  refusal: ({ site }) => (site.scope === 'global' ? "Kiro's CLI takes LSP servers only from a project" : undefined),
  shape({ id: name, command, args, languages, fields: { initializationOptions = {} } }) {
    const endings = Object.keys(languages);
    return {
      name,
      command,
      args,
      file_extensions: endings.map((ending) => ending.replace(/^\./, '')),
      // Kiro asks for the files that mark a project's root, which a plugin does not name.
      project_patterns: endings.map((ending) => `*${ending}`),
      exclude_patterns: [],
      initialization_options: initializationOptions,
    };
  },
};

export function lspFile(base: string): string {
  return join(base, 'settings', 'lsp.json');
}

export function lspEntries(bundle: Bundle, { layout }: Conversion): PlannedEntry[] {
  return serverEntries({ ...bundle, servers: bundle.languageServers ?? [] }, lspFile(layout.base), 'languages');
}

export function lspStep({ languageServers = [] }: Bundle): string | false {
  return (
    languageServers.length > 0 &&
    'Check the LSP servers with /code status in the Kiro CLI. If /code init rewrites lsp.json, run "plugport install".'
  );
}
