import type { CodeInfo } from '../model/finding.ts';

/** What a client's room for skills and instructions leads to, and `--on-demand`, which makes room. */
export const ON_DEMAND_CODES = {
  'served-on-demand': {
    level: 'note',
    fidelity: 'adapted',
    meaning: 'The model finds it by search, through an MCP server. You can ask for it by name, but not type it.',
    fix: 'To have it listed, install again with `--no-on-demand`.',
  },
  'kept-listed': {
    level: 'note',
    fidelity: 'exact',
    meaning: 'The skill would lose something behind a server, so it is installed as usual despite `--on-demand`.',
    fix: 'Nothing to do.',
  },
  'on-demand-unavailable': {
    level: 'warning',
    fidelity: 'exact',
    meaning: 'The client cannot have one server for all plugins in this scope, so the skills are installed as usual.',
    fix: 'Try the other scope, or add `plugport serve` to the client yourself.',
  },
  'over-budget': {
    level: 'warning',
    fidelity: 'degraded',
    meaning:
      "Together, this scope's skills, agents or always-on rules are more than the client shows its model. The model may not pick a skill or agent that it is not told about, though you can still start it by name.",
    fix: "Install fewer, leave some out with `--skip`, serve the skills with `--on-demand`, or raise the client's limit where the message names a setting.",
  },
  'budget-ahead': {
    level: 'note',
    fidelity: 'exact',
    meaning: 'The client shows no descriptions now, and would have to cut them if you turned them on.',
    fix: "Install fewer, or raise the client's limit, before you turn them on.",
  },
} as const satisfies Record<string, CodeInfo>;
