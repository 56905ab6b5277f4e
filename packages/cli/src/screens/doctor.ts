import type { Doctor, DoctorCheck, DoctorResult, Tried } from '@plugport/engine';
import { groupBy, oneLine, plural, printable, unique } from '@plugport/utils';
import { type Paint, paragraphs, type Style, section, someOf } from '../report/style.ts';
import { type Cell, heading, table, tableRows } from '../report/table.ts';

const STATES: Record<DoctorResult['state'], string> = {
  ok: 'ok',
  warning: 'ok, with a warning',
  pending: 'waits for you',
  unchecked: 'not checked',
  failed: 'does not work',
};

const LABELS: Record<DoctorCheck['state'], string> = {
  ok: 'ok',
  note: 'note',
  warning: 'warning',
  pending: 'next',
  unchecked: 'unchecked',
  failed: 'FAILED',
};

/** A row for each plugin and state, then each thing to mend once, with the plugins and tools that it concerns. */
export function showDoctor(style: Style, { results, tools, notices, exitCode }: Doctor): string[] {
  if (results.length === 0)
    return paragraphs(
      ['No install was found to check. "plugport doctor --live" tries your tools themselves.'],
      notices.map(printable),
    );
  const rows = [...groupBy(results, ({ plugin, scope, state }) => `${plugin} ${scope} ${state}`).values()].map(
    (same): Cell[] => {
      const [{ plugin, scope, state }] = same as [DoctorResult];
      return [
        plugin,
        scope,
        { text: STATES[state], paint: paintOf(style, state) },
        same.map(({ target }) => target).join(', '),
      ];
    },
  );
  const found = [
    ...results.flatMap(({ plugin, target, checks }) => checks.map((check) => ({ check, plugin, target }))),
    ...tools.flatMap(({ target, checks }) => checks.map((check) => ({ check, plugin: undefined, target }))),
  ].filter(
    ({ check }) => style.verbose || (check.state !== 'ok' && (check.state !== 'note' || check.code !== 'client')),
  );
  const order = Object.keys(LABELS).reverse();
  const lines = [...groupBy(found, ({ check }) => `${check.state} ${check.message} ${check.fix}`).values()]
    .map((same) => ({ check: same[0]?.check as DoctorCheck, same }))
    .sort((a, b) => order.indexOf(a.check.state) - order.indexOf(b.check.state))
    .flatMap(({ check, same }) => {
      const plugins = someOf(style, unique(same.flatMap(({ plugin }) => plugin ?? [])));
      return showCheck(
        style,
        check,
        plugins && `${plugins}: `,
        ` [${unique(same.map(({ target }) => target)).join(', ')}]`,
      );
    });
  const started = unique(
    results.flatMap(({ plugin, checks }) =>
      checks
        .filter(({ code, state }) => code === 'server' && state === 'ok')
        .map(({ message }) => `${plugin} ${message}`),
    ),
  );
  const absent = tools.filter(({ program, testedWith }) => testedWith && !program).map(({ target }) => target);
  const closing = [
    exitCode === 0 && `Nothing failed.${started.length > 0 ? ` ${plural(started.length, 'server')} answered.` : ''}`,
    absent.length > 0 && `Not on the PATH, so of an unknown version: ${absent.join(', ')}.`,
    style.dim('No hook was run and no tool was started: --try and --live do that.'),
  ];
  return paragraphs(
    table(style, [heading(style, 'plugin', 'scope', 'state', 'targets'), ...rows]),
    lines,
    notices.map(printable),
    closing.filter((line) => typeof line === 'string'),
  );
}

export function showLive(style: Style, { tools, notices }: Doctor): string[] {
  const blocks = tools.map(({ target, clientVersion = '', checks }) =>
    section(
      style,
      `${target} ${clientVersion}`.trim(),
      // The checks of one client share their way out.
      checks.flatMap((check, index) =>
        showCheck(style, checks.slice(index + 1).some(({ fix }) => fix) ? { ...check, fix: undefined } : check),
      ),
    ),
  );
  return paragraphs(...blocks, notices.map(printable), [
    style.dim('That was a test plugin in a scratch home. None of your own files was used.'),
  ]);
}

/** Tools that answer alike share a row. */
export function showTried(style: Style, { tried = [], notices }: Doctor): string[] {
  if (tried.length === 0) return paragraphs(['No install was found, so no guard was asked.'], notices.map(printable));
  const hasTwoScopes = unique(tried.map(({ scope }) => scope)).length > 1;
  const nameOf = ({ target, scope }: Tried): string => (hasTwoScopes ? `${target} (${scope})` : target);
  const groups = [
    ...groupBy(tried, ({ verdict, reason, failures }) => `${verdict} ${reason} ${failures}`).values(),
  ] as [Tried][];
  const rows = tableRows(
    style,
    groups.map((same): Cell[] => {
      const [{ verdict }] = same;
      return [
        { text: verdict === 'unguarded' ? 'no guard' : verdict, paint: verdict === 'denied' ? style.red : style.bold },
        same.map(nameOf).join(', '),
      ];
    }),
  );
  const lines = groups.flatMap((same, index) => {
    const [{ reason, failures }] = same;
    const by = unique(same.flatMap((each) => each.by)).join(', ');
    const said = reason && !failures.includes(reason) ? `${by && `${by}: `}${reason}`.split('\n').filter(Boolean) : [];
    return [
      ...(rows[index] ?? []),
      ...said.map((line) => `  ${printable(line)}`),
      ...failures.map((line) => `  ${style.red('FAILED')} ${printable(oneLine(line))}`),
    ];
  });
  const steps = groupBy(
    tried.flatMap((each) => each.pending.map((step) => ({ step, name: nameOf(each) }))),
    ({ step }) => step,
  );
  const pending = [...steps].map(
    ([step, same]) =>
      `  ${style.yellow('next')} ${printable(step)} ${style.dim(`[${same.map(({ name }) => name).join(', ')}]`)}`,
  );
  return paragraphs(lines, section(style, 'Before the tool asks them', pending), notices.map(printable), [
    style.dim('Only the guards ran. The call itself was not made.'),
  ]);
}

function showCheck(style: Style, { state, message, fix }: DoctorCheck, before = '', after = ''): string[] {
  return [
    `  ${paintOf(style, state)(LABELS[state])} ${printable(before + message)}${style.dim(after)}`,
    ...(fix ? [`    ${printable(fix)}`] : []),
  ];
}

function paintOf(style: Style, state: DoctorCheck['state']): Paint {
  return state === 'ok' ? style.green : state === 'failed' ? style.red : state === 'note' ? style.cyan : style.yellow;
}
