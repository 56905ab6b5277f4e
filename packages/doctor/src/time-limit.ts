import { plural } from '@plugport/utils';

export class TimedOut extends Error {}

/** Fails with `TimedOut` unless `work` is done in time. The caller has to stop that work. */
export function withinSeconds<T>(seconds: number, work: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout;
  const overdue = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new TimedOut(`it gave no answer within ${plural(seconds, 'second')}`)),
      seconds * 1000,
    );
  });
  return Promise.race([work, overdue]).finally(() => clearTimeout(timer));
}
