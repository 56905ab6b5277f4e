// A program written against a release keeps working.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import * as library from '../../dist/index.js';
import { REPO } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';
import { inFolder } from '../support/plugins.ts';
import { RELEASES } from './releases.ts';
import { runScript } from './script.ts';

// A result may gain fields and a union may gain members. No field may go, change its type or become optional.
const HOLDS = `
type Holds<Old, Now> = undefined extends Now ? (undefined extends Old ? Members<Old, Now> : false) : Members<Old, Now>;
type Members<Old, Now> = Old extends unknown ? (true extends Member<Old, Now> ? true : false) : never;
type Member<Old, Now> = Now extends unknown
  ? Old extends (...args: never[]) => unknown ? (Now extends (...args: never[]) => unknown ? true : false)
  : Old extends object ? (false extends Fields<Old, Now> ? false : true)
  : Old extends Now ? true : false
  : never;
type Fields<Old, Now> = Old extends readonly (infer O)[]
  ? (Now extends readonly (infer N)[] ? Holds<O, N> : false)
  : { [K in keyof Old]-?: K extends keyof Now ? Holds<Old[K], Now[K]> : false }[keyof Old];
declare function holds<_ extends true>(): void;
// @ts-expect-error
holds<Holds<{ a: { b: string }[] }, { a: { b?: string }[] }>>();
// @ts-expect-error
holds<Holds<{ a?: 'x' | 'y' }, { a?: 'x' }>>();
`;

// The script is the same for every release, so it is run once.
let now: Map<string, ReturnType<typeof runScript>[number]>;

describe.each(RELEASES)('release $name', ({ script, exports, types, typesEntry }) => {
  test('its flags, exit codes and JSON fields hold', () => {
    now ??= new Map(runScript().map((result) => [result.step, result]));
    for (const { step, code, fields } of script) {
      const lost = fields.filter((field) => !now.get(step).fields.includes(field));
      expect.soft({ code: now.get(step).code, lost }, step).toEqual({ code, lost: [] });
    }
  });

  test('its exports are there, and what answered at once still does', () => {
    expect(Object.keys(library)).toEqual(expect.arrayContaining(exports));
    const machine = { home: tempFolder(), cwd: tempFolder(), env: {} };
    expect([library.list({ machine }).command, library.targets({ machine }).command]).toEqual(['list', 'targets']);
  });

  test('its types hold', () => {
    const names = types[typesEntry.replace('./dist/types/', '')].match(/\b[A-Z]\w+(?=[, ])/g);
    const functions = exports.filter((name) => /^[a-z]/.test(name));
    const program = [
      `import type * as Old from '${typesEntry.replace('.d.ts', '.js')}';`,
      `import * as Now from 'plugport';`,
      HOLDS,
      ...names.map((name) => `holds<Holds<Old.${name}, Now.${name}>>();`),
      ...functions.flatMap((name) => [
        `(...args: Parameters<typeof Old.${name}>) => Now.${name}(...args);`,
        `holds<Holds<Awaited<ReturnType<typeof Old.${name}>>, Awaited<ReturnType<typeof Now.${name}>>>>();`,
      ]),
    ];
    const typeRoots = [path.join(REPO, 'node_modules/@types')];
    const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', types: ['node'], typeRoots };
    const cwd = tempFolder({
      ...inFolder('dist/types', types),
      'node_modules/plugport': { link: REPO },
      'package.json': { json: { type: 'module' } },
      'tsconfig.json': { json: { compilerOptions, files: ['use.ts'] } },
      'use.ts': program.join('\n'),
    });
    const { status, stdout } = spawnSync(path.join(REPO, 'node_modules/.bin/tsc'), { cwd, encoding: 'utf8' });
    const broken = stdout.replace(/^use\.ts\((\d+),\d+\)/gm, (_, line) => program.join('\n').split('\n')[line - 1]);
    expect(names).toContain('Report');
    expect({ status, broken }).toEqual({ status: 0, broken: '' });
  });
});
