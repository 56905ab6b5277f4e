const EXIT_CODES = { check: 1, input: 2, unreachable: 3, usage: 4 } as const;

export type ErrorKind = keyof typeof EXIT_CODES;

export interface ErrorDetails {
  file?: string;
  line?: number;
  /** Particulars, one to a line. */
  lines?: string[];
  /** The way out, as a sentence. */
  hint?: string;
}

/** Every failure that is the user's to mend. The CLI prints it without a stack trace. */
export class PlugportError extends Error {
  override readonly name = 'PlugportError';
  readonly exitCode: number;

  constructor(
    readonly kind: ErrorKind,
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    // A message is a clause. One that quotes another program may come with a full stop.
    super(message.replace(/(?<=\w)\.$/, ''));
    this.exitCode = EXIT_CODES[kind];
  }
}

/** What `action` returns, or nothing if it fails on bad input. Any other failure is a fault of ours, and is thrown. */
export function unlessBadInput<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof PlugportError) return undefined;
    throw error;
  }
}
