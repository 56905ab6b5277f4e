import { describe, expect, test } from 'vitest';
import { tempFolder } from '../../../tests/support/folders.ts';
import { commandLine } from './bridge/command-line.ts';
import { findProgram, gitBash, invocationOf } from './programs.ts';

const windows = (files, env) => ({
  platform: 'win32',
  cwd: 'C:\\work',
  env,
  isProgram: (file) => files.some((each) => each.toLowerCase() === file.toLowerCase()),
});

describe('on Windows', () => {
  const files = ['C:\\a\\tool.cmd', 'C:\\b c\\tool.exe', 'C:\\b c\\pnpm.exe', 'C:\\a\\both.cmd', 'C:\\a\\both.exe'];
  const others = ['C:\\a\\script', 'C:\\a\\script.js', 'C:\\work\\here.bat', 'C:\\work\\bin\\run.bat'];
  const where = windows([...files, ...others], { Path: '.;C:\\a;"C:\\b c"', PATHEXT: '.JS;.EXE;.BAT;.CMD' });
  const CMD = 'C:\\Windows\\System32\\cmd.exe';

  test.each([
    ['tool', CMD, '"C:\\a\\tool.CMD"'],
    ['tool.cmd', CMD, '"C:\\a\\tool.cmd"'],
    ['./bin/run', CMD, '"C:\\work\\bin\\run.BAT"'],
    ['tool.exe', 'C:\\b c\\tool.exe', undefined],
    ['pnpm', 'C:\\b c\\pnpm.EXE', undefined],
    ['both', 'C:\\a\\both.EXE', undefined],
  ])('%s is found through PATH and PATHEXT, and started by %s', (command, file, line) => {
    const found = invocationOf(command, [], where);
    expect([found.file, found.args.at(-1), found.verbatim]).toEqual([file, line, line !== undefined]);
  });

  test.each(['script', 'here'])('%s is no program, and Node is not left to look for it', (command) => {
    expect(() => invocationOf(command, [], where)).toThrow('not installed, or not on the PATH');
  });

  test("a batch file's words are inert, and other systems are left alone", () => {
    expect(invocationOf('tool', ['a&b', 'c"\\'], where).args.at(-1)).toBe(
      '"C:\\a\\tool.CMD ^^^"a^^^&b^^^" ^^^"c\\^^^"\\\\^^^""',
    );
    expect(invocationOf('tool.cmd', ['a&b'], { platform: 'linux', env: {} })).toEqual({
      file: 'tool.cmd',
      args: ['a&b'],
      verbatim: false,
    });
  });

  const WSL = 'C:\\Windows\\System32\\bash.exe';
  const Path = 'C:\\Windows\\System32;D:\\Git\\cmd;D:\\msys\\usr\\bin';

  test.each([
    [
      'E:\\bash.exe',
      ['D:\\Git\\cmd\\git.exe', 'D:\\Git\\bin\\bash.exe'],
      { CLAUDE_CODE_GIT_BASH_PATH: 'E:\\bash.exe' },
    ],
    ['D:\\Git\\bin\\bash.exe', ['D:\\Git\\cmd\\git.exe'], {}],
    ['C:\\Programs\\Git\\bin\\bash.exe', [], { ProgramFiles: 'C:\\Programs' }],
    ['D:\\msys\\usr\\bin\\bash.exe', ['D:\\msys\\usr\\bin\\msys-2.0.dll'], {}],
  ])("a hook runs in %s, and not in WSL's bash", (bash, more, env) => {
    expect(commandLine({ command: 'x' }, windows([WSL, bash, ...more], { Path, ...env }))).toMatchObject({
      file: bash,
      args: ['-c', 'x'],
    });
  });

  test('without Git Bash the way out is named', () => {
    expect(() => gitBash(windows([WSL], { Path }))).toThrow('Install Git for Windows');
  });

  test('a PowerShell hook prefers pwsh, and gets the variables in its spelling', () => {
    const shells = ['C:\\a\\pwsh.exe', 'C:\\a\\powershell.exe'];
    const start = (present) =>
      commandLine(
        { command: 'node "${CLAUDE_PLUGIN_ROOT}/a"', shell: 'powershell' },
        windows(present, { Path: 'C:\\a' }),
      );
    expect([start(shells).file, start(shells.slice(1)).file]).toEqual(['C:\\a\\pwsh.EXE', 'C:\\a\\powershell.EXE']);
    expect(start(shells).args.at(-1)).toContain('node "${env:CLAUDE_PLUGIN_ROOT}/a"');
  });
});

test('a PATH that names the working folder does not find a program there', () => {
  const cwd = tempFolder({ git: { text: '', mode: 0o755 } });
  expect([':.', cwd].map((PATH) => findProgram('git', { platform: 'linux', env: { PATH }, cwd }))).toEqual([
    undefined,
    `${cwd}/git`,
  ]);
});
