import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { tempFolder } from '../../../../tests/support/folders.ts';
import { retryWhileBusy } from '../busy-files.ts';
import { askGit, runGit } from './run.ts';

test("a hook's repository is taken out of the environment, git's other settings stay, and it speaks English", () => {
  const cwd = tempFolder({ git: { text: '#!/bin/sh\n/usr/bin/env\n', mode: 0o755 } });
  const ofHook = { GIT_DIR: '.git', GIT_OBJECT_DIRECTORY: 'o', GIT_INDEX_FILE: 'i' };
  const { stdout } = askGit([], {
    cwd,
    env: { ...ofHook, PATH: cwd, GIT_SSH_COMMAND: 'ssh -v', GIT_DIRECTORY: 'x', LANGUAGE: 'de' },
  });
  expect(stdout.split('\n')).toEqual(
    expect.arrayContaining(['GIT_SSH_COMMAND=ssh -v', 'GIT_DIRECTORY=x', 'LANGUAGE=C', 'LC_ALL=C']),
  );
  expect(Object.keys(ofHook).filter((name) => stdout.includes(`${name}=`))).toEqual([]);
});

test.each(['git', 'http'])(
  'a %s server that accepts the connection and says nothing is given up on',
  async (scheme) => {
    const sockets = [];
    const server = net.createServer((socket) => sockets.push(socket.on('error', () => {}))).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => {
      for (const socket of sockets) socket.destroy();
      server.close();
    });
    const url = `${scheme}://127.0.0.1:${server.address().port}/a.git`;
    const result = await runGit(['ls-remote', '--', url], {
      cwd: tempFolder(),
      env: { PATH: process.env.PATH },
      silenceMs: 200,
    });
    expect(result).toMatchObject({ ok: false, timedOut: true, stderr: expect.stringContaining('no answer') });
  },
);

test('on Windows a file that is held for a moment is waited for', () => {
  const file = `${tempFolder()}/a`;
  const attempt = (platform) => {
    let refusals = 2;
    const change = () => {
      if (refusals-- > 0) throw Object.assign(new Error('held'), { code: 'EPERM' });
      fs.writeFileSync(file, platform);
    };
    retryWhileBusy(change, platform);
  };
  attempt('win32');
  expect(() => attempt('linux')).toThrow('held');
  expect(fs.readFileSync(file, 'utf8')).toBe('win32');
});
