import type { Budget, InstructionsBudget, ListBudget } from '@plugport/core';
import type { Shortfall } from './spend.ts';

export function describeShortfall(client: string, budget: ListBudget, total: number, shortfall: Shortfall): string {
  const { loss, entries, kept, needed } = shortfall;
  const some = entries.length === total ? 'all' : `${count(entries.length)} of`;
  const which = `${some} this scope's ${count(total)} ${budget.kind}`;
  const effect = {
    name: `${client} leaves ${which} off its model's list`,
    description: `${client} hides the descriptions of ${which} from its model`,
    end: `${client} cuts the descriptions of ${which} to about ${kept} characters`,
  }[loss];
  return `${effect} (they need ${count(needed)} characters, and it has room for ${count(budget.limit)})${wayOut(budget, needed)}`;
}

export function describeCut(client: string, budget: InstructionsBudget, file: string, needed: number): string {
  const sizes = `${file} comes to ${count(needed)} characters, and ${client} reads ${count(budget.limit)}`;
  return `the rule may be cut off, since with every plugin's rules ${sizes}${wayOut(budget, needed)}`;
}

function wayOut(budget: Budget, needed: number): string {
  const raise = budget.raise?.(needed);
  const ways = ['install fewer', budget.kind === 'skills' && 'add --on-demand', raise].filter(Boolean);
  return `: ${ways.join(', or ')}`;
}

function count(number: number): string {
  return String(number).replace(/\B(?=(?:\d{3})+$)/g, ',');
}
