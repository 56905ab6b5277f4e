import { closest, groupBy, PlugportError } from '@plugport/utils';
import { type ArgDef, type ArgsDef, parseArgs } from 'citty';
import type { Command } from './command.ts';
import { type Args, LIST_FLAGS } from './flags.ts';

type Flag = ArgDef & { name: string; alias?: string | string[]; options?: string[]; negativeDescription?: string };

/** A flag where it stands among the words. */
interface Use {
  flag: Flag;
  value: string | boolean;
}

/** citty parses the words. It passes over unknown flags, missing values and repeats, so those are looked after here. */
export function parseCommand(command: Command, words: string[]): Args {
  const uses = flagsIn(command, words);
  const [name, expected] = Object.entries(command.args).find(([, { type }]) => type === 'positional') ?? [];
  // citty works out every spelling of each flag that it is told of, which takes time.
  const definitions: ArgsDef = Object.fromEntries(uses.map(({ flag }) => [flag.name, flag]));
  const positional: ArgsDef = name ? { [name]: { type: 'positional', required: false } } : {};
  const args = parseArgs(words, { ...definitions, ...positional });

  // Of a repeated flag citty keeps one value, and in `-o=dir` it takes the `=` for a part of the value.
  for (const [flag, same] of groupBy(uses, (use) => use.flag)) {
    if (same.length === 1 && !words.some((word) => word.startsWith(`-${flag.alias}=`))) continue;
    const values = same.map(({ value }) => value);
    Object.assign(args, { [flag.name]: LIST_FLAGS.includes(flag.name) ? values.join(',') : values.at(-1) });
  }
  const extra = command.repeats ? undefined : args._[expected ? 1 : 0];
  if (extra !== undefined)
    throw usage(command, `${command.name} does not expect ${extra}`, 'Separate several values with commas. ');
  if (expected?.required && args._.length === 0) throw usage(command, `${command.name} needs a ${name}`);
  return args;
}

function flagsIn(command: Command, words: string[]): Use[] {
  const flags = new Map(flagsOf(command).flatMap((flag) => spellingsOf(flag).map((spelling) => [spelling, flag])));
  return words.slice(0, words.includes('--') ? words.indexOf('--') : undefined).flatMap((word, at): Use | [] => {
    if (!word.startsWith('-')) return [];
    const [spelling = word, attached] = word.split(/=(.*)/s);
    const flag = flags.get(spelling);
    if (!flag) {
      const near = closest(spelling, flags.keys());
      throw usage(command, `${command.name} has no flag ${spelling}`, near ? `Did you mean ${near}? ` : '');
    }
    if (flag.type === 'boolean' && attached !== undefined) throw usage(command, `${spelling} takes no value`);
    if (flag.type === 'boolean') return { flag, value: !spelling.startsWith('--no-') };
    const value = attached ?? (words[at + 1]?.startsWith('-') ? undefined : words[at + 1]);
    if (!value) throw usage(command, `${spelling} needs a value`);
    if (flag.options && !flag.options.includes(value))
      throw usage(command, `${spelling} does not take ${value}`, `It takes ${flag.options.join(', ')}. `);
    return { flag, value };
  });
}

function usage({ name }: Command, message: string, hint = ''): PlugportError {
  return new PlugportError('usage', message, { hint: `${hint}See "plugport ${name} --help".` });
}

export function flagsOf({ args }: Command): Flag[] {
  return Object.entries(args).flatMap(([name, definition]) =>
    definition.type === 'positional' ? [] : { ...definition, name },
  );
}

export function spellingsOf({ name, alias = [], negativeDescription }: Flag): string[] {
  return [name, alias, negativeDescription ? `no-${name}` : []]
    .flat()
    .map((each) => (each.length === 1 ? `-${each}` : `--${each}`));
}
