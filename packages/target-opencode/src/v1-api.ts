// The parts of OpenCode 1's plugin interface that the bridge uses.
import type { Fields } from '@plugport/runtime/bridge';

export interface Part {
  id?: string;
  sessionID?: string;
  messageID?: string;
  type: string;
  text?: string;
  /** Of a command that runs as a subtask. */
  prompt?: string;
  /** Added by OpenCode or a plugin, not typed by the user. */
  synthetic?: boolean;
}

export interface Message {
  id: string;
  role?: string;
  agent?: string;
  model?: unknown;
  error?: unknown;
}

export interface ToolUse {
  tool: string;
  sessionID: string;
  callID: string;
}

/** A built-in tool has `output`, an MCP tool `content`. */
export interface ToolResult {
  output?: string;
  content?: Part[];
  metadata?: { exit?: number | null; sessionId?: string; background?: boolean };
}

export interface BusEvent {
  type: string;
  properties: { sessionID?: string; info?: { id: string }; permission?: string };
}

type Endpoint<T> = (request: { path: { id: string }; body?: Fields; query?: Fields }) => Promise<{ data?: T }>;

export interface Client {
  session: {
    get: Endpoint<{ parentID?: string }>;
    messages: Endpoint<{ info: Message; parts: Part[] }[]>;
    prompt: Endpoint<unknown>;
    abort: Endpoint<unknown>;
  };
  tui: { showToast(request: { body: Fields }): Promise<unknown> };
}

export interface Host {
  client: Client;
  directory: string;
}

export interface Hooks {
  event(input: { event: BusEvent }): Promise<void>;
  'chat.message'(input: { sessionID: string }, output: { message: Message; parts: Part[] }): Promise<void>;
  'command.execute.before'(input: { sessionID: string; command: string; arguments: string }): Promise<void>;
  'experimental.text.complete'(input: { sessionID: string }, output: { text: string }): Promise<void>;
  'shell.env'(input: { sessionID?: string }, output: { env: Record<string, string> }): Promise<void>;
  'tool.execute.before'(input: ToolUse, output: { args: Fields }): Promise<void>;
  'tool.execute.after'(input: ToolUse & { args: Fields }, output?: ToolResult): Promise<void>;
  'experimental.chat.system.transform'(input: { sessionID?: string }, output: { system: string[] }): Promise<void>;
  'experimental.session.compacting'(input: { sessionID: string }, output: { context: string[] }): Promise<void>;
}
