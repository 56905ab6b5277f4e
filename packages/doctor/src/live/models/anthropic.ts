// Anthropic's Messages API.
import type { ModelProtocol, ModelReply, ModelRequest } from '../model.ts';
import { type Content, partsText } from '../text.ts';

interface Body {
  model: string;
  stream?: boolean;
  tools?: { name: string }[];
  messages: { content: { tool_use_id?: string; content?: Content }[] }[];
}

export const anthropicApi: ModelProtocol<Body> = { route: /\/v1\/messages(\?|$)/, read, write };

function read({ tools = [], messages }: Body): ModelRequest {
  const blocks = messages.flatMap((message) => message.content);
  return {
    tools: tools.map((tool) => tool.name),
    resultOf: (id) => partsText(blocks.find((block) => block.tool_use_id === id)?.content),
  };
}

function write({ call, text }: ModelReply, { model, stream }: Body): ReturnType<ModelProtocol['write']> {
  const usage = { input_tokens: 1, output_tokens: 1 };
  const message = { id: `msg_${crypto.randomUUID()}`, type: 'message', role: 'assistant', model, usage, content: [] };
  if (!stream) return { json: { ...message, content: [{ type: 'text', text }], stop_reason: 'end_turn' } };
  const block = call ? { type: 'tool_use', id: call.id, name: call.name, input: {} } : { type: 'text', text: '' };
  const delta = call
    ? { type: 'input_json_delta', partial_json: JSON.stringify(call.input) }
    : { type: 'text_delta', text };
  return {
    events: [
      { type: 'message_start', message },
      { type: 'content_block_start', index: 0, content_block: block },
      { type: 'content_block_delta', index: 0, delta },
      { type: 'content_block_stop', index: 0 },
      { type: 'message_delta', delta: { stop_reason: call ? 'tool_use' : 'end_turn' }, usage },
      { type: 'message_stop' },
    ],
  };
}
