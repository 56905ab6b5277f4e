// The safety rules. `check` reports them, and the gate of `install`, `update`, `serve` and `rollout` acts on them.

import type { Plugin } from '@plugport/core';
import { lineAt, uniqueBy } from '@plugport/utils';
import { findInvisible } from './invisible.ts';
import type { Risk } from './model.ts';
import { passagesOf } from './passages.ts';
import { findRemoteServers, findUnpinned } from './programs.ts';
import { findCredentialReading, findDownloadRun, findOrderInComment } from './risky-text.ts';

export type { Risk } from './model.ts';

const TEXT_RULES = [findInvisible, findDownloadRun, findCredentialReading, findOrderInComment];

/** What a person should see before a plugin reaches a model. Each rule gives at most one finding for a component's file. */
export function findRisks(plugin: Plugin, textOf?: (file: string) => string): Risk[] {
  const inTexts = passagesOf(plugin, textOf).flatMap((passage) =>
    TEXT_RULES.flatMap((rule): Risk | [] => {
      const hit = rule(passage);
      if (!hit) return [];
      const { index, ...found } = hit;
      const { file, line, component, text } = passage;
      return { ...found, component, file, line: line && line + lineAt(text, index) - 1 };
    }),
  );
  return [
    ...uniqueBy(inTexts, ({ code, hidesText, component, file }) => `${code} ${hidesText} ${component} ${file}`),
    ...findUnpinned(plugin),
    ...findRemoteServers(plugin),
  ];
}
