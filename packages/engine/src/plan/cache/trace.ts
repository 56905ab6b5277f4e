import type { Disk, PlanRequest } from '@plugport/core';
import { canonical, hashOf } from '@plugport/utils';

/** The questions that a conversion put to the machine, each with a digest of its answer. */
export type Trace = [question: Question, argument: string, answer: string][];

type Question = keyof Disk | 'env' | 'isTaken';

/** A request that notes all that it is asked. */
export function traced(request: PlanRequest): { request: PlanRequest; trace(): Trace } {
  const asked = new Map<string, Trace[number]>();
  const note =
    <T>(question: Question) =>
    (argument: string): T => {
      const answer = ask(request, question, argument);
      const key = `${question} ${argument}`;
      if (!asked.has(key)) asked.set(key, [question, argument, digest(question, argument, answer)]);
      return answer as T;
    };
  const { site, history } = request;
  const disk: Disk = {
    exists: note('exists'),
    realPath: note('realPath'),
    readText: note('readText'),
    readConfig: note('readConfig'),
  };
  const env = new Proxy(site.machine.env, { get: (_, name) => note('env')(String(name)) });
  return {
    request: {
      ...request,
      site: { ...site, disk, machine: { ...site.machine, env } },
      history: history && { ...history, isTaken: note('isTaken') },
    },
    trace: () => [...asked.values()],
  };
}

/** Whether the machine would give the same answers now. */
export function stillHolds(trace: Trace, request: PlanRequest): boolean {
  return trace.every(
    ([question, argument, answer]) => digest(question, argument, ask(request, question, argument)) === answer,
  );
}

/** The trace with the answers about some files asked again. */
export function withNewAnswers(trace: Trace, disk: Disk, isMeant: (path: string) => boolean): Trace {
  return trace.map((entry) => {
    const [question, path] = entry;
    if (question === 'env' || question === 'isTaken' || !isMeant(path)) return entry;
    return [question, path, digest(question, path, disk[question](path))];
  });
}

function ask({ site, history }: PlanRequest, question: Question, argument: string): unknown {
  if (question === 'env') return site.machine.env[argument];
  return question === 'isTaken' ? history?.isTaken(argument) : site.disk[question](argument);
}

function digest(question: Question, argument: string, answer: unknown): string {
  // A real path is asked for in order to see through links, and a folder that the install itself makes is none.
  if (question === 'realPath') return hashOf(String(answer ?? argument));
  return answer === undefined || typeof answer === 'boolean' ? String(answer) : hashOf(canonical(answer));
}
