import { type Finding, fidelityOf } from '@plugport/core';
import { diffOf } from '@plugport/installer';
import {
  type Family,
  type Folded,
  fileOf,
  type Item,
  keyOfItem,
  type Origin,
  type Setup,
  versionsOf,
} from '@plugport/readers';
import { compact, uniqueBy } from '@plugport/utils';
import { reportedFinding } from '../apply/report.ts';
import type { Import, ImportedComponent, ImportedFile, NearCopy } from '../operations/import.ts';

const FOLDED = { link: 'it is the same file as', copy: 'it is a copy of', pointer: 'it only points to the text of' };

/** What became of every file that was read. */
export function describeImport(
  setup: Setup,
  { families, nearCopies }: Folded,
): Pick<Import, 'components' | 'nearCopies' | 'findings'> {
  const paths = new Map<Item, string>();
  for (const { main, variants } of families)
    for (const { item, target } of [...variants, { item: main, target: undefined }])
      paths.set(item, fileOf(item, target));
  const findings = uniqueBy(
    [...families.flatMap(findingsOf), ...setup.findings],
    ({ code, component, file, message }) => `${code} ${component} ${file} ${message}`,
  );
  return {
    components: families.map(componentOf),
    nearCopies: nearCopies.map(
      ({ first, second, likeness }): NearCopy => ({
        files: [first.origins[0].file, second.origins[0].file],
        paths: [paths.get(first) ?? '', paths.get(second) ?? ''],
        likeness: Math.min(Math.round(likeness * 100), first.body === second.body ? 100 : 99) / 100,
        diff: diffOf({ before: comparable(first), after: comparable(second) }),
      }),
    ),
    findings: findings.map(reportedFinding),
  };
}

function componentOf(family: Family): ImportedComponent {
  const { main, variants } = family;
  return {
    key: keyOfItem(main),
    kind: main.kind,
    path: fileOf(main),
    fidelity: fidelityOf(findingsOf(family)),
    sources: versionsOf(family).flatMap(({ origins }) => origins.map(importedFile)),
    variants: variants.map(({ target, item }) => ({ target, path: fileOf(item, target) })),
  };
}

export function importedFile({ tool, file, at, role }: Origin): ImportedFile {
  return compact({ tool, file, part: at?.join('.'), role });
}

function findingsOf(family: Family): Finding[] {
  const component = keyOfItem(family.main);
  return versionsOf(family).flatMap(({ notes, origins }) => [
    ...notes.map((note) => ({ ...note, component })),
    ...origins.flatMap(({ role, file }): Finding[] =>
      role === 'original' ? [] : [{ code: 'folded', component, file, message: `${FOLDED[role]} ${component}` }],
    ),
  ]);
}

/** The text, under the fields that decide how it behaves. */
function comparable({ fields, body }: Item): string {
  const lines = ['paths', 'tools', 'disallowedTools', 'disallowed-tools', 'user-invocable']
    .filter((key) => fields[key] !== undefined)
    .map((key) => `${key}: ${fields[key]}\n`);
  return `${lines.join('')}${body.trim()}\n`;
}
