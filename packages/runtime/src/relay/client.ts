import { createInterface } from 'node:readline';
import { fieldsOf } from '../bridge/fields.ts';
import { unlessThrown } from '../system.ts';
import { trackQuestions } from './questions.ts';
import type { Message, Peer } from './types.ts';

const PARSE_ERROR = -32700;

/** The client, on this process's own streams. `onMessage` gets all but the answers to the relay's own requests. */
export function openClient(onMessage: (message: Message) => void, onEnd: () => void): Peer {
  const questions = trackQuestions();
  const tell = async (message: object): Promise<void> => {
    process.stdout.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  };
  process.stdout.on('error', onEnd);
  createInterface({ input: process.stdin })
    .on('close', onEnd)
    .on('line', (line) => {
      const messages = line.trim() ? parse(line) : [];
      if (!messages) void tell({ id: null, error: { code: PARSE_ERROR, message: 'the line is not JSON' } });
      for (const message of messages ?? []) if (!questions.settle(message)) onMessage(message);
    });
  return {
    tell,
    ask(question) {
      void tell(question);
      return questions.wait(question.id);
    },
  };
}

function parse(line: string): Message[] | undefined {
  return unlessThrown(() => [JSON.parse(line)].flat().map(fieldsOf));
}
