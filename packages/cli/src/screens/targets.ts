import type { TargetList } from '@plugport/engine';
import type { Style } from '../report/style.ts';
import { type Cell, heading, table } from '../report/table.ts';

export function showTargets(style: Style, { targets }: TargetList): string[] {
  const rows = targets.map(({ id, label, folders, detected, testedWith, alsoTestedWith }): Cell[] => [
    { text: id, paint: style.bold },
    label,
    { text: style.path(folders.global), clip: 'start' },
    testedWith ? `run in ${[testedWith, alsoTestedWith].filter(Boolean).join(', ')}` : 'follows docs',
    detected ? { text: style.verbose ? detected : 'yes', paint: style.green } : { text: 'no', paint: style.dim },
  ]);
  return table(style, [heading(style, 'target', 'tool', 'global folder', 'checked', 'found'), ...rows]);
}
