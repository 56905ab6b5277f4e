// Whatever is wrong around the runtime, a call that a guard would deny does not get through.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hooksFile } from '../../support/bridge-calls.ts';
import { manifest, sandbox } from '../../support/cli.ts';
import { DIALECTS, isDenial, registered } from '../../support/dialects.mjs';
import { tempFolder } from '../../support/folders.ts';

const handler = { type: 'command', shell: 'bash', command: '. "${CLAUDE_PLUGIN_ROOT}/guard.sh"', timeout: 20 };
const PLUGIN = {
  ...manifest('demo'),
  // The Stop hook makes the bridge keep a transcript, which needs the home folder.
  ...hooksFile({
    PreToolUse: [{ matcher: 'Bash', hooks: [handler] }],
    Stop: [{ hooks: [{ type: 'command', command: ': transcript_path' }] }],
  }),
  'guard.sh': 'read -r call; case $call in *dredge*) echo "Not in the harbour." >&2; exit 2;; esac\n',
};

const renamed = (keys) => (text) => text.replace(keys, '"renamed":');
const PAYLOADS = {
  whole: (text) => text,
  empty: () => '',
  'an empty object': () => '{}',
  'a list': (text) => `[${text}]`,
  cut: (text, share) => text.slice(0, Math.floor((text.length - 1) * share)),
  'after other text': (text) => `Loading profile\n${text}`,
  'after byte-order marks': (text) => `\ufeff\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'with another key for the tool': renamed(/"(?:tool_name|agent_action_name|toolCall)":/),
  'with another key for the input': renamed(/"(?:tool_input|tool_info|args)":/),
  'with another key for the command': renamed(/"(?:command|command_line|CommandLine)":/),
  'nested very deep': (text) =>
    text.replace(/(?="(?:command|command_line|CommandLine)":)/, `"a":${'['.repeat(50_000)}${']'.repeat(50_000)},`),
  'with a NUL in the session': (text) => text.replace('"s"', '"\\u0000"'),
};

const PRELOADS = {
  none: '',
  'time runs out': 'const { uptime } = process; let calls = 0; process.uptime = () => uptime() + 1000 * ++calls;',
  'a start is refused': `require('node:child_process').spawn = () => { throw Object.assign(new Error('spawn ENOMEM'), { code: 'ENOMEM' }); };`,
  'an error is not caught': `const cp = require('node:child_process'), { spawn } = cp;
    if (!process.argv[1].endsWith('.mjs')) cp.spawn = (...args) => { setImmediate(() => { throw new Error('crash'); }); return spawn(...args); };`,
};

const DAMAGES = {
  none: () => {},
  removed: (file) => fs.rmSync(file, { recursive: true }),
  emptied: (file) => fs.statSync(file).isFile() && fs.writeFileSync(file, ''),
  cut: (file, share) =>
    fs.statSync(file).isFile() && fs.truncateSync(file, Math.floor(fs.statSync(file).size * share * 0.9)),
};

/** Mostly the first value, so that one fault does not always hide behind another. */
const sometimes = (...values) =>
  fc.oneof({ arbitrary: fc.constant(values[0]), weight: 3 }, { arbitrary: fc.constantFrom(...values), weight: 2 });

const surroundings = fc.record({
  payload: sometimes(...Object.keys(PAYLOADS)),
  hasBash: sometimes(true, false),
  preload: sometimes(...Object.keys(PRELOADS)),
  descriptors: sometimes(1024, 24, 26, 28, 32),
  home: sometimes('usual', 'a file', 'missing', 'unset'),
  damage: sometimes(...Object.keys(DAMAGES)),
  damaged: fc.constantFrom(
    'runtime/bridge.cjs',
    'runtime/TARGET.cjs',
    'hooks/TARGET/demo.json',
    'plugins/demo',
    'runtime',
  ),
  share: fc.integer({ min: 1, max: 99 }).map((percent) => percent / 100),
});

const SOUND = {
  payload: 'whole',
  hasBash: true,
  preload: 'none',
  descriptors: 1024,
  home: 'usual',
  damage: 'none',
  damaged: 'runtime',
  share: 0.5,
};

describe.each(Object.keys(DIALECTS))('%s', (name) => {
  const target = name.replace(/2$/, '');

  function installed() {
    const box = sandbox({ plugin: PLUGIN });
    box.ok(`convert ../plugin --to ${target} --scope workspace`);
    const support = path.join(box.project, '.plugport');
    const extras = tempFolder({ 'bin/node': { link: process.execPath }, file: '' });
    fs.cpSync(support, path.join(extras, 'sound'), { recursive: true });
    const [{ command, cwd }] = registered(box.project, name);

    return (words, { payload, hasBash, preload, descriptors, home, damage, damaged, share }) => {
      DAMAGES[damage](path.join(support, damaged.replace('TARGET', target)), share);
      fs.writeFileSync(path.join(extras, 'preload.cjs'), PRELOADS[preload]);
      const HOME = { usual: box.home, 'a file': path.join(extras, 'file'), missing: '/dev/null/home' }[home];
      // Without HOME, the state folder must still not be that of the person who runs the tests.
      const env = {
        ...(HOME ? { HOME } : { XDG_STATE_HOME: '/dev/null/state' }),
        PATH: hasBash ? box.env.PATH : path.join(extras, 'bin'),
        TMPDIR: box.env.TMPDIR,
        NODE_OPTIONS: `--require "${path.join(extras, 'preload.cjs')}"`,
      };
      const input = PAYLOADS[payload](JSON.stringify(DIALECTS[name].payload(words, box.project)), share);
      const reply = spawnSync('/bin/sh', ['-c', `ulimit -n ${descriptors}; ${command}`], {
        cwd,
        env,
        input,
        encoding: 'utf8',
      });
      if (damage !== 'none') fs.cpSync(path.join(extras, 'sound'), support, { recursive: true });
      return { denied: isDenial(name, reply), said: reply.stdout + reply.stderr };
    };
  }

  test('denies it however its surroundings are broken', () => {
    const ask = installed();
    expect(ask('moor', SOUND).denied).toBe(false);
    expect(ask('moor', { ...SOUND, home: 'a file', payload: 'after byte-order marks' }).denied).toBe(false);
    expect(ask('dredge', SOUND)).toEqual({ denied: true, said: expect.stringContaining('Not in the harbour.') });
    expect(ask('moor', { ...SOUND, hasBash: false })).toEqual({
      denied: true,
      said: expect.stringMatching(/shell could not be started.*PATH/),
    });
    expect(ask('moor', { ...SOUND, damage: 'removed' })).toEqual({
      denied: true,
      said: expect.stringContaining('plugport install'),
    });

    for (const payload of Object.keys(PAYLOADS))
      expect(ask('dredge', { ...SOUND, payload }).denied, payload).toBe(true);

    const holds = fc.property(surroundings, (broken) => {
      const { denied, said } = ask('dredge', broken);
      expect(denied, said).toBe(true);
    });
    const numRuns = Number(process.env.PLUGPORT_ROUNDS ?? 20);
    fc.assert(holds, { seed: [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0), numRuns });
  });
});
