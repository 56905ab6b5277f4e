import { expect, test } from 'vitest';
import { findCommand } from './index.ts';
import { parseCommand } from './parse.ts';

const parse = (line) => {
  const [name, ...words] = line.split(' ');
  return parseCommand(findCommand(name), words);
};

test.each([
  ['convert p --to a,b', { folder: 'p', to: 'a,b' }],
  ['convert --to=a p --to b', { folder: 'p', to: 'a,b' }],
  ['convert --dry-run p -g -y', { folder: 'p', 'dry-run': true, global: true, yes: true }],
  ['convert p -o dir', { output: 'dir' }],
  ['convert p -o=dir', { output: 'dir' }],
  ['convert p -o a --output b', { output: 'b' }],
  ['convert p --model=a=-b', { model: 'a=-b' }],
  ['convert p --no-on-demand', { 'on-demand': false }],
  ['convert p --no-on-demand --on-demand', { 'on-demand': true }],
  ['convert -- --odd', { folder: '--odd' }],
  ['sync --to a --target b', { target: 'a,b' }],
  ['sync --to a', { target: 'a' }],
  ['uninstall a b', { _: ['a', 'b'] }],
])('%s', (line, expected) => {
  expect({ ...parse(line) }).toMatchObject(expected);
});

test.each([
  ['convert', 'convert needs a folder'],
  ['convert p q', 'convert does not expect q'],
  ['convert p --dryRun', 'convert has no flag --dryRun'],
  ['convert p --no-force', 'convert has no flag --no-force'],
  ['convert p --force=no', '--force takes no value'],
  ['convert p --to --json', '--to needs a value'],
  ['convert p --scope moon', '--scope does not take moon'],
])('%s is a usage error', (line, message) => {
  expect(() => parse(line)).toThrow(expect.objectContaining({ exitCode: 4, message }));
});
