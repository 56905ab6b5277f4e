import type { Scope } from '@plugport/core';
import type { Check, TriedCall, TryAnswer } from '@plugport/doctor';
import type { InstallFilter } from '../installed/find.ts';
import type { CommandDocument } from '../session/document.ts';
import type { BaseOptions } from '../session/options.ts';

export interface DoctorOptions extends BaseOptions, InstallFilter {
  /** Ask the installed guards about this call instead. The call itself is never made. */
  try?: TriedCall;
  /** Start the clients on this machine with a small plugin instead, in a scratch home. */
  live?: boolean;
  /** Also contact remote servers. */
  remote?: boolean;
  /** How many seconds a server has to answer: 15 by default. With `try`, a guard: 60. */
  timeout?: number;
  /** Run what only a lock vouches for, without the question. */
  yes?: boolean;
  /** Warnings and pending steps fail too. */
  strict?: boolean;
}

/** The exit code is 1 if something failed, or could not be checked. */
export interface Doctor extends CommandDocument<'doctor'> {
  results: DoctorResult[];
  tools: ToolResult[];
  tried?: Tried[];
  notices: string[];
}

/** One plugin in one tool. */
export interface DoctorResult {
  plugin: string;
  target: string;
  scope: Scope;
  /** The worst of its checks. */
  state: Exclude<Check['state'], 'note'>;
  checks: Check[];
}

/** The client itself. */
export interface ToolResult extends Pick<DoctorResult, 'target' | 'state' | 'checks'> {
  program?: string;
  clientVersion?: string;
  testedWith?: string;
}

/** What one tool's guards of one scope say. */
export interface Tried extends TryAnswer {
  target: string;
  scope: Scope;
  /** The steps without which the tool does not ask them. */
  pending: string[];
}

/** Tells whether what is installed works on this machine. */
export async function doctor(options: DoctorOptions = {}): Promise<Doctor> {
  const { runDoctor } = await import('../doctor/run.ts');
  return runDoctor(options);
}
