import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { unlessThrown } from '@plugport/utils';
import type { Fields, ModelProtocol, ModelReply } from './model.ts';
import type { Script } from './script.ts';

/** Serves a scripted model on loopback. Anything else that is asked of it, as of a proxy, is refused. */
export async function serveModel(
  protocol: ModelProtocol,
  script: Pick<Script, 'next'>,
): Promise<{ url: string; close(): void }> {
  const server = createServer(async (request, response) => {
    const sent = await text(request).catch(() => '');
    const { url = '' } = request;
    const body = protocol.route.test(url) && unlessThrown(() => JSON.parse(sent));
    const asked = body && unlessThrown(() => protocol.read(body));
    if (!asked) return void response.writeHead(404).end();
    const { said = 'Done.', ...call } = script.next({ body, ...asked }) ?? {};
    const { events, json } = protocol.write(
      { call: 'name' in call ? (call as ModelReply['call']) : undefined, text: said },
      body,
      url,
    );
    response.writeHead(200, { 'content-type': events ? 'text/event-stream' : 'application/json' });
    response.end(events ? events.map(frame).join('') : JSON.stringify(json));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

function frame(event: Fields | string): string {
  if (typeof event === 'string') return `data: ${event}\n\n`;
  return `${event.type ? `event: ${event.type}\n` : ''}data: ${JSON.stringify(event)}\n\n`;
}
