import { type Job, onJsonLine, until } from '@plugport/utils';

interface Envelope {
  id?: string | number;
  method?: string;
  type?: string;
  result?: unknown;
  data?: unknown;
  error?: unknown;
}

/** A conversation with a program in lines of JSON. */
export interface Connection<Message> {
  messages: Message[];
  send(message: object): void;
  ask<Answer = unknown>(request: Envelope & Record<string, unknown>): Promise<Answer>;
  waitFor(matches: (message: Message) => boolean): Promise<Message>;
}

const POLL_MS = 5;

/** `answer` may return a reply to a question from the program. */
export function connect<Own = object>(
  job: Job,
  answer?: (message: Own & Envelope) => object | false,
): Connection<Own & Envelope> {
  const messages: (Own & Envelope)[] = [];
  let sent = 0;
  const connection: Connection<Own & Envelope> = {
    messages,
    send: (message) => job.child.stdin?.write(`${JSON.stringify(message)}\n`),
    waitFor: (matches) => until(job, () => messages.find(matches), POLL_MS),
    async ask<Answer>(request: Envelope) {
      const id = request.id ?? `ask-${++sent}`;
      connection.send({ id, ...request });
      const { error, result, data } = await connection.waitFor((message) => message.id === id && !message.method);
      if (error) throw new Error(`${request.method ?? request.type}: ${(error as Error).message ?? error}`);
      return (result ?? data) as Answer;
    },
  };
  onJsonLine<Own & Envelope>(job, (message) => {
    messages.push(message);
    const reply = answer?.(message);
    if (reply) connection.send({ id: message.id, ...reply });
  });
  return connection;
}
