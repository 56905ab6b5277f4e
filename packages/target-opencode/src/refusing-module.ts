/** A plugin for both versions of OpenCode that refuses what the guards would have been asked about. */
export function refusingModule(events: string[], id: string): string[] {
  const [tools, prompts] = ['PreToolUse', 'UserPromptSubmit'].map((event) => events.includes(event));
  const v1 = [tools && "'tool.execute.before': refuse", prompts && "'chat.message': refuse"].filter(Boolean);
  const v2 = [tools && "ctx.tool.hook('execute.before', refuse)", prompts && "ctx.session.hook('prompt', refuse)"];
  return [
    'const refuse = () => Promise.reject(new Error(reason));',
    `const server = async () => ({ ${v1.join(', ')} });`,
    `const setup = async (ctx) => void (await Promise.all([${v2.filter(Boolean).join(', ')}]));`,
    `return { id: '${id}', server, setup };`,
  ];
}
