/** An extension that refuses what the guards would have been asked about. */
export function refusingModule(events: string[]): string[] {
  const listeners = [
    events.includes('PreToolUse') && "pi.on('tool_call', async () => ({ block: true, reason }));",
    events.includes('UserPromptSubmit') &&
      "pi.on('input', async (_, ctx) => (ctx.hasUI ? ctx.ui.notify(reason) : console.error(reason), { action: 'handled' }));",
  ];
  return ['return (pi) => {', ...listeners.filter(Boolean).map((line) => `  ${line}`), '};'];
}
