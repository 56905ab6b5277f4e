// Google's generateContent.
import type { ModelProtocol, ModelReply, ModelRequest } from '../model.ts';
import { allText } from '../text.ts';

interface Body {
  tools?: { functionDeclarations?: { name: string }[] }[];
  contents: { parts?: { functionResponse?: { id?: string; response: unknown } }[] }[];
}

export const generateContentApi: ModelProtocol<Body> = { route: /generateContent/i, read, write };

function read({ tools = [], contents }: Body): ModelRequest {
  const answers = contents.flatMap((content) => content.parts ?? []).flatMap((part) => part.functionResponse ?? []);
  return {
    tools: tools.flatMap((tool) => tool.functionDeclarations ?? []).map((tool) => tool.name),
    resultOf(id) {
      // The client may put the tool's name before the id.
      const answer = answers.find((candidate) => candidate.id?.endsWith(id));
      return answer && allText(answer.response);
    },
  };
}

function write({ call, text }: ModelReply, _body: Body, url: string): ReturnType<ModelProtocol['write']> {
  const part = call ? { functionCall: { id: call.id, name: call.name, args: call.input } } : { text };
  const reply = {
    candidates: [{ index: 0, content: { role: 'model', parts: [part] }, finishReason: 'STOP' }],
    usageMetadata: { promptTokenCount: 1, candidatesTokenCount: 1, totalTokenCount: 2 },
  };
  return url.includes('streamGenerateContent') ? { events: [reply] } : { json: reply };
}
