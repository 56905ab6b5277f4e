import type { Fields, Handler, HookRun, Outcome } from '../index.ts';
import type { Invocation, SessionSpec } from './types.ts';

export interface SessionRun extends HookRun {
  session: SessionSpec;
  /** This plugin's private folder for the conversation. */
  folder(): string;
  /** What this event starts: a prompt that is being typed, or skills that have been loaded. */
  invoked?: Invocation[];
}

export type Next = (run: SessionRun) => Promise<Outcome>;

/** May change an event before `next` runs its scripts, and their answer afterwards. */
export type Step = (run: SessionRun, next: Next) => Promise<Outcome>;

export function withFields(run: SessionRun, fields: Fields): SessionRun {
  return { ...run, call: { ...run.call, fields: { ...run.call.fields, ...fields } } };
}

export function withHandlers(run: SessionRun, handlers: Handler[]): SessionRun {
  return { ...run, spec: { ...run.spec, handlers } };
}
