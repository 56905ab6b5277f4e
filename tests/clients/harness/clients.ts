export const PLUGIN = 'harbour';

const usual = {
  /** The list on which each kind of component is offered. */
  lists: { agent: 'agents', command: 'commands', skill: 'skills' },
  /** What the client calls a component, and a server, of the plugin. */
  name: (id) => id.replaceAll(':', '-'),
  server: (id) => id,
  /** Which placeholders of a command it fills in. */
  expands: ['all', 'positions'],
  /** How a user calls a command. */
  typed: (id) => `/${id}`,
  runsSubagents: true,
  hasReadTool: true,
  /** Whether it finds the project's config when started below the project's root. */
  looksUpwards: true,
};
const commandsAsSkills = { ...usual.lists, command: 'skills' };

/** `id` names the driver, and `target` what plugport writes for it. */
export const targets = [
  { ...usual, id: 'opencode' },
  { ...usual, id: 'opencode2', target: 'opencode' },
  { ...usual, id: 'codex', lists: commandsAsSkills, expands: [], hasReadTool: false, typed: (id) => `$${id}` },
  { ...usual, id: 'copilot', lists: commandsAsSkills },
  { ...usual, id: 'gemini', expands: ['all'], looksUpwards: false },
  { ...usual, id: 'droid', expands: ['all'], runsSubagents: false },
  { ...usual, id: 'pi', lists: { ...usual.lists, agent: 'skills' }, runsSubagents: false, looksUpwards: false },
].map((client) => ({ target: client.id, ...client }));

/** Claude Code runs the unconverted plugin against the same expectations, which shows that they are the right ones. */
export const reference = {
  ...usual,
  id: 'claude',
  target: 'claude',
  name: (id) => `${PLUGIN}:${id}`,
  typed: (id) => `/${PLUGIN}:${id}`,
  server: (id) => `plugin:${PLUGIN}:${id}`,
};

const row = (client, scope, moved = false) => ({
  client,
  scope,
  moved,
  title: `${client.id} ${client === reference ? 'as the reference' : `at ${scope} scope`}${moved ? ', moved' : ''}`,
});

export const atBothScopes = [
  row(reference, 'workspace'),
  ...targets.flatMap((client) => [row(client, 'workspace'), row(client, 'global')]),
];

/** Adds a project that has moved since the conversion, used from a subfolder if the client can be. */
export const everywhere = [...atBothScopes, ...[reference, ...targets].map((client) => row(client, 'workspace', true))];
