import { CODES, type Code } from './codes/index.ts';
import type { Conversion } from './model/conversion.ts';
import { FIDELITIES, type Fidelity, type Finding } from './model/finding.ts';
import { keyOf } from './model/kinds.ts';
import type { Component } from './model/plugin.ts';

/** Records a finding about one component, or about the whole plugin. */
export function report(c: Conversion, component: Component | undefined, code: Code, message: string): void {
  c.findings.push(component ? { code, message, component: keyOf(component), file: component.file } : { code, message });
}

/** The worst that these findings say of a component. */
export function fidelityOf(findings: readonly Finding[]): Fidelity {
  const worst = findings.reduce((most, { code }) => Math.max(most, FIDELITIES.indexOf(CODES[code].fidelity)), 0);
  return FIDELITIES[worst] ?? 'exact';
}

/** A loss of behaviour, not of looks: what `--strict` refuses. */
export function isLoss({ code }: Finding): boolean {
  return CODES[code].fidelity === 'degraded' || CODES[code].fidelity === 'skipped';
}

/** The same for a lost limit that lets an agent only look at more than it should. */
export function reportMinorLimit(c: Conversion, component: Component, message: string): void {
  c.findings.push({
    code: 'tool-limit-lost',
    message,
    component: keyOf(component),
    file: component.file,
    isMinor: true,
  });
}
