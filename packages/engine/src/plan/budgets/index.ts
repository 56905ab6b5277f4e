import { basename } from 'node:path';
import { type Finding, type InstructionsBudget, type ListBudget, slotOf, type Target } from '@plugport/core';
import { type Store, viewDisk } from '@plugport/installer';
import { groupBy } from '@plugport/utils';
import { placeInstall } from '../../choose/requests.ts';
import type { PlannedGoal } from '../goals.ts';
import { type Entry, entriesOf, outlookOf } from './entries.ts';
import { type Cut, cutBlocks } from './instructions.ts';
import { describeCut, describeShortfall } from './messages.ts';
import { spend } from './spend.ts';

/** Where an entry's findings go, by its name. */
type Owners = Map<string, { findings: Finding[]; component: string }>;

/** Adds findings to the goals that have a part in something which is more than their client shows its model. */
export function checkBudgets(store: Store, goals: PlannedGoal[]): PlannedGoal[] {
  const disk = viewDisk();
  const budgeted = goals.filter(({ target }) => target.budgets);
  for (const same of groupBy(budgeted, ({ record }) => `${record.target} ${record.dir}`).values()) {
    const first = same.find(({ planned }) => planned);
    if (!first) continue;
    const { target, site, layout } = placeInstall(store, { ...first.record, claims: [] });
    const outlook = outlookOf(same, disk);
    for (const budget of target.budgets?.(site) ?? []) {
      if (budget.kind === 'instructions') {
        const [file] = layout.instructions ?? [];
        if (file) reportCut(target, budget, same, cutBlocks(budget, file, goals, disk));
        continue;
      }
      const owners = ownersOf(same, target, budget);
      if (owners.size > 0)
        reportList(target, budget, entriesOf(outlook, { target, site, layout }, budget.kind), owners);
    }
  }
  return goals;
}

function ownersOf(goals: PlannedGoal[], { naming }: Target, { kind }: ListBudget): Owners {
  const owners: Owners = new Map();
  for (const { planned } of goals) {
    for (const [component, name] of Object.entries(planned?.names ?? {})) {
      if (planned && slotOf(naming, component, name).startsWith(`${kind}/`))
        owners.set(name, { findings: planned.findings, component });
    }
  }
  return owners;
}

function reportList({ label }: Target, budget: ListBudget, entries: Entry[], owners: Owners): void {
  const first = entries.map(({ name }) => owners.get(name)).find(Boolean);
  const now = spend(budget, entries);
  const shortfall = now ?? (budget.namesOnly ? spend({ ...budget, namesOnly: false }, entries) : undefined);
  if (!first || !shortfall) return;
  const text = describeShortfall(label, budget, entries.length, shortfall);
  const finding: Finding = now
    ? { code: 'over-budget', message: text }
    : { code: 'budget-ahead', message: `with descriptions on, ${text}` };
  const losing = now?.entries.flatMap(({ name }) => owners.get(name) ?? []) ?? [];
  for (const { findings, component } of losing) findings.push({ ...finding, component });
  // What this run installs may fit, and still push others out.
  if (losing.length === 0) first.findings.push(finding);
}

function reportCut({ label }: Target, budget: InstructionsBudget, goals: PlannedGoal[], { needed, cut }: Cut): void {
  for (const { plan, planned } of goals) {
    // A conversion finds what is too long without the other plugins of this run.
    if (planned?.findings.some(({ code }) => code === 'client-limit')) continue;
    for (const { file, components = [] } of plan?.blocks.filter((block) => cut.includes(block)) ?? []) {
      const message = describeCut(label, budget, basename(file), needed);
      planned?.findings.push(...components.map((component): Finding => ({ code: 'over-budget', message, component })));
    }
  }
}
