// The parts of Pi's extension interface that the bridge uses.
import type { Fields } from '@plugport/runtime/bridge';

export interface Context {
  cwd: string;
  hasUI: boolean;
  ui: {
    confirm(title: string, message: string): Promise<boolean>;
    notify(message: string, type: 'warning'): void;
  };
  sessionManager: { getSessionId(): string };
  abort(): void;
}

export interface Content {
  type: string;
  text?: string;
}

export interface ToolUse {
  toolName: string;
  toolCallId: string;
  input: Fields;
  /** Set when a script made the call, and gets its result in place of the model. */
  parentToolCallId?: string;
}

export interface Events {
  session_start: { reason: string };
  session_shutdown: { reason: string };
  session_before_compact: { reason: string; customInstructions?: string };
  session_compact: { reason: string };
  input: { text: string; source: string };
  before_agent_start: { systemPrompt: string };
  message_end: { message: { role: string; content: string | Content[] } };
  turn_end: object;
  tool_call: ToolUse;
  tool_result: ToolUse & { content: Content[]; isError: boolean; structuredContent?: unknown };
  agent_before_settle: {
    outcome: string;
    entries: unknown[];
    context: { llmMessages: { role: string; content: string | Content[] }[] };
  };
}

export type Listener<Name extends keyof Events> = (event: Events[Name], ctx: Context) => Promise<Fields | undefined>;

export interface Pi {
  on<Name extends keyof Events>(name: Name, listener: Listener<Name>): void;
}
