// OpenAI's Responses API.
import type { ModelProtocol, ModelReply, ModelRequest } from '../model.ts';
import { type Content, captures, partsText } from '../text.ts';

interface Tool {
  type: string;
  name?: string;
  description?: string;
  tools?: Tool[];
}

interface Body {
  tools?: Tool[];
  input: string | { tools?: Tool[]; call_id?: string; output?: Content }[];
}

interface OutputItem extends Record<string, unknown> {
  type: 'message' | 'function_call' | 'custom_tool_call';
  arguments?: string;
  input?: string;
}

export const responsesApi: ModelProtocol<Body> = { route: /\/responses$/, read, write };

function read({ tools = [], input }: Body): ModelRequest {
  const items = Array.isArray(input) ? input : [];
  return {
    tools: [...tools, ...items.flatMap((item) => item.tools ?? [])].flatMap(toolNames),
    resultOf: (id) => partsText(items.find((item) => item.call_id === id && 'output' in item)?.output),
  };
}

function write({ call, text }: ModelReply): ReturnType<ModelProtocol['write']> {
  const item = { id: `item_${crypto.randomUUID()}`, status: 'completed', ...outputItem(call, text) };
  const place = { output_index: 0, item_id: item.id };
  const response = { id: `resp_${crypto.randomUUID()}`, output: [] };
  const usage = { input_tokens: 1, output_tokens: 1, total_tokens: 2 };
  const empty = { function_call: { arguments: '' }, custom_tool_call: { input: '' }, message: { content: [] } };
  const deltas = {
    function_call: { type: 'response.function_call_arguments.delta', delta: item.arguments },
    custom_tool_call: { type: 'response.custom_tool_call_input.delta', delta: item.input },
    message: { type: 'response.output_text.delta', content_index: 0, delta: text },
  };
  return {
    events: [
      { type: 'response.created', response },
      { type: 'response.output_item.added', ...place, item: { ...item, ...empty[item.type] } },
      { ...deltas[item.type], ...place },
      { type: 'response.output_item.done', ...place, item },
      { type: 'response.completed', response: { ...response, status: 'completed', output: [item], usage } },
    ],
  };
}

/** A namespace holds more tools, and so does a tool that runs scripts, under the headings of its description. */
function toolNames(tool: Tool): string[] {
  if (tool.tools) return tool.tools.flatMap(toolNames);
  return [tool.name ?? tool.type, ...(tool.name === 'exec' ? captures(tool.description, /^### `(\w+)`/gm) : [])];
}

function outputItem(call: ModelReply['call'], text: string): OutputItem {
  if (!call) return { type: 'message', role: 'assistant', content: [{ type: 'output_text', text, annotations: [] }] };
  const { id, input, ...tool } = call;
  return typeof input === 'string'
    ? { type: 'custom_tool_call', call_id: id, ...tool, input }
    : { type: 'function_call', call_id: id, ...tool, arguments: JSON.stringify(input) };
}
