// The parts of OpenCode 2's plugin interface that the bridge uses.

export interface Content {
  type: string;
  text?: string;
}

export interface ToolUse {
  tool: string;
  sessionID: string;
  agent: string;
  id: string;
  input: unknown;
}

export interface ToolResult {
  content?: string | Content[];
  metadata?: { exit?: number | null; sessionID?: string; status?: string };
}

export interface Prompt {
  text: string;
  /** The skills that the user picked, each with the words that stand for it in the text. */
  skills?: { id: string; mention?: { text: string } }[];
}

export interface ModelRequest {
  sessionID: string;
  system: Content[];
}

export interface BusEvent {
  type: string;
  data?: { sessionID?: string; text?: string; action?: string };
}

type Hook<Events> = <Name extends keyof Events>(
  name: Name,
  callback: (event: Events[Name]) => Promise<void>,
) => Promise<unknown>;

type Endpoint<Result, More = object> = (request: { sessionID: string } & More) => Promise<Result>;

export interface Context {
  location: { directory: string };
  session: {
    hook: Hook<{
      prompt: { sessionID: string; prompt: Prompt };
      context: ModelRequest;
      compaction: ModelRequest;
    }>;
    get: Endpoint<{ parentID?: string; agent?: string }>;
    context: Endpoint<{ type: string; content?: Content[]; error?: unknown }[]>;
    /** Adds a message that the user did not type. The model gets `text`, and the user is shown `description`. */
    synthetic: Endpoint<unknown, { text: string; description?: string; resume?: boolean }>;
    wait: Endpoint<unknown>;
    interrupt: Endpoint<unknown>;
  };
  tool: {
    hook: Hook<{
      'execute.before': ToolUse;
      'execute.after': ToolUse & { result?: ToolResult; error?: { message: string } };
    }>;
  };
  shell: { hook: Hook<{ 'create.before': { command: string; env: Record<string, string | undefined> } }> };
  event: { subscribe(options: { signal: AbortSignal }): AsyncIterable<BusEvent> };
}
