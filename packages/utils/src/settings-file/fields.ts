import { closest, isRecord, mapValues, unique } from '../values.ts';
import type { Fault } from './document.ts';

const NOTHING = /^(?:|~|null)$/;

export interface Mapping {
  text(key: string): string | undefined;
  /** A list, or one text with commas. */
  list(key: string): string[] | undefined;
  flag(key: string): boolean | undefined;
  /** A mapping of texts, with any keys. */
  table(key: string): Record<string, string> | undefined;
}

/** Typed access to one mapping of such a file. A key that nothing reads is an error, since it is most likely a slip. */
export function mappingOf(value: unknown, keys: readonly string[], fault: Fault): Mapping {
  if (!isRecord(value)) throw fault('', 'a mapping is expected here', `Its keys are ${keys.join(', ')}.`);
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined) {
    const near = closest(unknown, keys);
    throw fault(
      unknown,
      `there is no key called ${unknown}`,
      near ? `Did you mean ${near}?` : `The keys are ${keys.join(', ')}.`,
    );
  }
  const isGiven = (key: string): boolean => {
    const given = value[key] ?? '';
    return typeof given !== 'string' || !NOTHING.test(given.trim());
  };
  const textIn = (key: string, item: unknown): string => {
    if (typeof item === 'string') return item.trim();
    throw fault(key, `${key} takes text, and this is a ${Array.isArray(item) ? 'list' : 'mapping'}`);
  };
  return {
    text: (key) => (isGiven(key) ? textIn(key, value[key]) : undefined),
    flag(key) {
      const word = isGiven(key) ? textIn(key, value[key]).toLowerCase() : undefined;
      if (word === undefined || /^(?:true|false)$/.test(word)) return word === undefined ? word : word === 'true';
      throw fault(key, `${key} takes true or false`);
    },
    table(key) {
      const given = value[key];
      if (isRecord(given)) return mapValues(given, (item) => textIn(key, item));
      if (isGiven(key)) throw fault(key, `${key} takes a mapping`);
      return undefined;
    },
    list(key) {
      if (!isGiven(key)) return undefined;
      const items = Array.isArray(value[key]) ? value[key] : textIn(key, value[key]).split(',');
      return unique(items.map((item) => textIn(key, item)).filter(Boolean));
    },
  };
}
