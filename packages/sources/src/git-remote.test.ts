import { once } from 'node:events';
import net from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { tempFolder } from '../../../tests/support/folders.ts';
import { fetchSource } from './fetch-source.ts';

test('a git server that accepts the connection and says nothing is exit 3 within two minutes', async () => {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => {
    vi.useRealTimers();
    server.close();
  });
  const machine = { home: tempFolder(), cwd: tempFolder(), env: { PATH: process.env.PATH }, platform: 'linux' };

  const fetching = fetchSource({ machine, fetched: new Map() }, `http://127.0.0.1:${server.address().port}/a`);
  const [socket] = await once(server, 'connection');
  onTestFinished(() => socket.on('error', () => {}).destroy());
  vi.advanceTimersByTime(119_000);

  await expect(fetching).rejects.toMatchObject({ exitCode: 3, message: expect.stringContaining('no answer') });
});
