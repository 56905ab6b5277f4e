/** The version of every JSON document that plugport prints or returns. Fields may be added without changing it. */
export const REPORT_VERSION = 1;

/** What the document of every command starts with. */
export interface CommandDocument<Command extends string = string, ExitCode extends number = number> {
  version: typeof REPORT_VERSION;
  command: Command;
  exitCode: ExitCode;
}

export function documentHead<Command extends string, const ExitCode extends number>(
  command: Command,
  exitCode: ExitCode,
): CommandDocument<Command, ExitCode> {
  return { version: REPORT_VERSION, command, exitCode };
}
