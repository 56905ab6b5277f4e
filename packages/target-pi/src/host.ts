// Stands for Pi in `doctor --try`: it loads an extension, and announces one tool call.

type Fields = Record<string, unknown>;
type Listener = (event: Fields, context: Fields) => Promise<Fields | undefined>;

export async function ask(
  extension: (pi: Fields) => void,
  { name, input }: { name: string; input: Fields },
): Promise<Fields> {
  const listeners = new Map<string, Listener>();
  extension({ on: (event: string, listener: Listener) => listeners.set(event, listener) });
  let question: string | undefined;
  const confirm = async (_title: string, text: string): Promise<boolean> => {
    question = text;
    return true;
  };
  const context = {
    cwd: process.cwd(),
    hasUI: true,
    ui: { confirm, notify() {} },
    abort() {},
    sessionManager: { getSessionId: () => 'plugport-doctor' },
  };
  const answer = await listeners.get('tool_call')?.({ toolName: name, input, toolCallId: 'call' }, context);
  if (answer?.block) return { decision: 'deny', reason: answer.reason };
  return question === undefined ? {} : { decision: 'ask', reason: question };
}
