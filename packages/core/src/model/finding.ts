import type { Code } from '../codes/index.ts';

/** Something worth telling the user. What it means and what to do about it belong to its code. */
export interface Finding {
  code: Code;
  /** The particulars, in one line without a full stop. Findings that differ only in component are shown together. */
  message: string;
  /** The component's key; absent when it concerns the whole plugin. */
  component?: string;
  file?: string;
  line?: number;
  /** Its code is one for a lost guard or limit, but what gets through here cannot change anything. It is shown as a warning. */
  isMinor?: boolean;
}

export const FIDELITIES = ['exact', 'adapted', 'degraded', 'skipped'] as const;

/** How well a component arrived: unchanged, in another form with the same behaviour, with less behaviour, or not at all. */
export type Fidelity = (typeof FIDELITIES)[number];

export interface CodeInfo {
  /** `detail` shows only with --verbose. `guard` is a lost guard or tool limit, and stands out. `error` fails `check`. */
  level: 'detail' | 'note' | 'warning' | 'guard' | 'error';
  /** The best that a component with this finding can be. */
  fidelity: Fidelity;
  meaning: string;
  fix: string;
}
