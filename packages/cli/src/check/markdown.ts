import { FIDELITIES } from '@plugport/core';
import { markdownSection, markdownTable, markdownText } from '@plugport/utils';
import { paragraphs, type Style } from '../report/style.ts';
import { type CheckView, COUNTS_MEAN } from './view.ts';

/** For a pull request. */
export function asMarkdown(_style: Style, view: CheckView): string[] {
  const verdicts = view.verdicts.map(({ target, verdict, counts }) => [
    target,
    verdict,
    ...FIDELITIES.map((each) => String(counts[each])),
  ]);
  const rows = view.rows.map(({ name, cells }) => [markdownText(name), ...cells.map(cellOf)]);
  const losses = view.losses.map(
    ({ guard, targets, text }) => `- ${guard ? '**Unguarded:** ' : ''}${markdownText(`[${targets}] ${text}`)}`,
  );
  const faults = view.faults.map(({ level, path, line, message, code, fix }) => [
    level,
    markdownText(`${path}${line ? `:${line}` : ''}`),
    `${markdownText(message)} (\`${code}\`)`,
    fix.replaceAll('|', '\\|'),
  ]);
  const costs = view.costs.map(({ name, tokens }) => [markdownText(name), String(tokens)]);
  return paragraphs(
    [`## Portability of ${markdownText(view.title)}`],
    [[view.summary, ...view.notices.map(markdownText)].join(' ')],
    markdownTable(['target', 'verdict', ...FIDELITIES], verdicts),
    view.subject === 'plugin' ? [COUNTS_MEAN] : [],
    markdownTable([view.subject, ...view.targets], rows),
    markdownSection('### Losses', losses),
    markdownSection('### Faults', markdownTable(['level', 'where', 'what', 'fix'], faults)),
    markdownSection(`### ${view.costTitle}`, markdownTable([view.subject, 'tokens'], costs)),
  );
}

function cellOf({ fidelity, count }: CheckView['rows'][number]['cells'][number]): string {
  const text = count ?? fidelity ?? '-';
  return fidelity === 'degraded' || fidelity === 'skipped' ? `**${text}**` : text;
}
