// OpenAI's chat completions.
import type { ModelProtocol, ModelReply, ModelRequest } from '../model.ts';
import { type Content, partsText } from '../text.ts';

interface Body {
  model: string;
  stream?: boolean;
  tools?: { function: { name: string } }[];
  messages: { tool_call_id?: string; content?: Content }[];
}

export const chatApi: ModelProtocol<Body> = { route: /\/chat\/completions$/, read, write };

function read({ tools = [], messages }: Body): ModelRequest {
  return {
    tools: tools.map((tool) => tool.function.name),
    resultOf: (id) => partsText(messages.find((message) => message.tool_call_id === id)?.content),
  };
}

function write({ call, text }: ModelReply, { model, stream }: Body): ReturnType<ModelProtocol['write']> {
  const message = { role: 'assistant', ...(call ? { tool_calls: [toolCall(call)] } : { content: text }) };
  const finish_reason = call ? 'tool_calls' : 'stop';
  const usage = { prompt_tokens: 1, completion_tokens: 1, total_tokens: 2 };
  const head = { id: crypto.randomUUID(), created: 1, model, usage };
  if (!stream) return { json: { ...head, object: 'chat.completion', choices: [{ index: 0, message, finish_reason }] } };
  const chunk = (choice: object): Record<string, unknown> => ({
    ...head,
    object: 'chat.completion.chunk',
    choices: [{ index: 0, ...choice }],
  });
  return { events: [chunk({ delta: message }), chunk({ delta: {}, finish_reason }), '[DONE]'] };
}

function toolCall({ id, name, input }: NonNullable<ModelReply['call']>): object {
  return { index: 0, id, type: 'function', function: { name, arguments: JSON.stringify(input) } };
}
