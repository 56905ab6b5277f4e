// Other tools' projects in real clients, and Claude Code as a target.
import { expect, test } from 'vitest';
import { md } from '../support/cli.ts';
import { readTree, writeTree } from '../support/folders.ts';
import { components } from './fixtures/components.ts';
import { SERVER, serverScript } from './fixtures/server.ts';
import { targets } from './harness/clients.ts';
import { expectComponents, expectServerToAnswer, occurrences, serverCall } from './harness/expectations.ts';
import { run } from './harness/run.mjs';
import { convert, plugport, scratchMachine } from './harness/setup.ts';

const ALWAYS = 'Log every tide in the harbour book.';
const GLOB = 'Name each buoy in these files.';
const ON_DEMAND = 'Dredge only at low water.';
const AGENT = 'You read charts and change nothing.';
const FILES = { 'chart.ts': 'Spring tide on Friday\n', 'other.txt': 'Calm\n' };

const server = { command: 'node', args: ['tides.cjs'] };
const PROJECTS = {
  cursor: {
    '.cursor/rules/log.mdc': md('alwaysApply: true', ALWAYS),
    '.cursor/rules/buoys.mdc': md('description: \nglobs: *.ts\nalwaysApply: false', GLOB),
    '.cursor/rules/dredging.mdc': md('description: How to dredge\nalwaysApply: false', ON_DEMAND),
    '.cursor/agents/chart-reader.md': md(
      'name: chart-reader\ndescription: Reads charts\nreadonly: true\nmodel: gpt-5',
      AGENT,
    ),
    '.cursor/mcp.json': { json: { mcpServers: { [SERVER]: server } } },
  },
  copilot: {
    '.github/copilot-instructions.md': ALWAYS,
    '.github/instructions/buoys.instructions.md': md('applyTo: "**/*.ts"', GLOB),
    '.github/instructions/dredging.instructions.md': md('description: How to dredge', ON_DEMAND),
    '.github/agents/chart-reader.agent.md': md(
      "description: Reads charts\ntools: ['search', 'codebase']\nmodel: GPT-5",
      AGENT,
    ),
    '.vscode/mcp.json': { json: { servers: { [SERVER]: server } } },
  },
};

function projectWith(tree) {
  const machine = scratchMachine();
  writeTree(machine.cwd, { ...tree, 'tides.cjs': serverScript });
  writeTree(`${machine.cwd}/src`, FILES);
  return machine;
}

for (const [from, to] of [
  ['cursor', 'claude'],
  ['cursor', 'codex'],
  ['copilot', 'opencode'],
]) {
  const converted = () => {
    const machine = projectWith(PROJECTS[from]);
    plugport(machine, 'convert', '.', '--from', from, '--to', to);
    return machine;
  };

  test(`a ${from} project in ${to}: the server answers, and each rule arrives when it should`, async () => {
    const calls = [serverCall(SERVER), { read: 'src/other.txt' }, { read: 'src/chart.ts' }];
    const seen = await run(to, { ...converted(), calls });

    expect.soft(seen.errors).toEqual([]);
    expectServerToAnswer(seen, SERVER);
    expect.soft(seen.requests[0]).toContain('dredging');
    const times = (text) => seen.requests.slice(0, 4).map((request) => occurrences(request, text));
    expect.soft([ALWAYS, GLOB, ON_DEMAND].map(times)).toEqual([
      [1, 1, 1, 1],
      [0, 0, 0, 1],
      [0, 0, 0, 0],
    ]);
  });

  test(`a ${from} project in ${to}: its read-only agent cannot write`, async () => {
    const machine = converted();
    const calls = [
      { read: 'src/chart.ts' },
      { write: 'src/new.txt', content: 'Neap tide\n' },
      { edit: 'src/chart.ts', from: 'Spring tide on Friday', to: 'No tide' },
      { shell: 'touch src/by-shell.txt' },
    ];
    const seen = await run(to, { ...machine, agent: 'chart-reader', calls });

    expect.soft(seen.subagent.requests[0]).toContain(AGENT);
    expect.soft(seen.results).toHaveLength(calls.length);
    expect.soft(seen.results[0]).toContain('Spring tide on Friday');
    expect.soft(readTree(`${machine.cwd}/src`)).toEqual(FILES);
  });
}

const MANUAL =
  'Keep the harbour tidy.\nCoil every rope before dark.\nReport any oil on the water at once.\nGreet each skipper by name.';
const EVERY_TOOL = {
  ...PROJECTS.cursor,
  ...PROJECTS.copilot,
  '.claude/rules/log.md': ALWAYS,
  '.codex/config.toml': `[mcp_servers.${SERVER}]\ncommand = "node"\nargs = ["tides.cjs"]\n`,
  '.opencode/commands/moor.md': 'Moor the boat.',
  'AGENTS.md': MANUAL,
};
const ADOPTED = {
  copies: { ...EVERY_TOOL, 'CLAUDE.md': '@AGENTS.md\n' },
  'near copies': { ...EVERY_TOOL, 'CLAUDE.md': MANUAL.replace('name', 'rank') },
};

for (const [what, tree] of Object.entries(ADOPTED)) {
  for (const id of ['claude', 'copilot', 'codex', 'opencode']) {
    test(`after --adopt of ${what}, ${id} gets what it had as often as before, and the others' rules once`, async () => {
      const machine = projectWith(tree);
      const counts = async () => {
        const { errors, requests } = await run(id, { ...machine, calls: [{ read: 'src/chart.ts' }] });
        expect.soft(errors).toEqual([]);
        return [ALWAYS, GLOB, ON_DEMAND, 'Coil every rope before dark.', 'by rank'].map((text) =>
          occurrences(requests[1], text),
        );
      };
      const [always, glob, ...others] = await counts();
      plugport(machine, 'import', '--adopt');

      expect(await counts()).toEqual([always || 1, glob || 1, ...others]);
    });
  }
}

const OWN = {
  claude: {
    'CLAUDE.md': 'claude-own instructions',
    '.claude/rules/Tides.md': md('paths: ["src/*.ts"]', 'claude-own rule'),
    '.claude/commands/flow/plan.md': md('description: claude-own command'),
    '.claude/agents/pilot.md': md('name: pilot\ndescription: claude-own agent'),
    '.claude/skills/knots/SKILL.md': md('name: knots\ndescription: claude-own skill'),
  },
  codex: {
    'AGENTS.md': 'codex-own instructions',
    '.codex/agents/scout.toml': 'name = "scout"\ndescription = "codex-own agent"\ndeveloper_instructions = "Scout."\n',
    // With the mock's small context, Codex lists a skill by its name alone.
    '.agents/skills/codex-own/SKILL.md': md('name: codex-own\ndescription: Sails'),
  },
  opencode: {
    '.opencode/agent/cook.md': md('description: opencode-own agent\nmode: subagent\ntemperature: 0.2'),
    '.opencode/skills/galley/SKILL.md': md('name: galley\ndescription: opencode-own skill'),
  },
  gemini: {
    'GEMINI.md': 'gemini-own instructions',
    '.gemini/agents/mate.md': md('name: mate\ndescription: gemini-own agent'),
    '.gemini/skills/charts/SKILL.md': md('name: charts\ndescription: gemini-own skill'),
  },
  copilot: {
    '.github/copilot-instructions.md': 'copilot-own instructions',
    '.github/instructions/Deck.instructions.md': md('applyTo: "**"', 'copilot-own rule'),
    '.github/agents/bosun.agent.md': md('description: copilot-own agent'),
    '.github/skills/ropes/SKILL.md': md('name: ropes\ndescription: copilot-own skill'),
  },
};

for (const [id, own] of Object.entries(OWN)) {
  test(`${id} sends the model the same of its own originals before and after --adopt`, async () => {
    const machine = projectWith(Object.assign({}, ...Object.values(OWN)));
    const ownLines = async () => {
      const { errors, requests } = await run(id, { ...machine, calls: [{ read: 'src/chart.ts' }] });
      expect.soft(errors).toEqual([]);
      // Codex numbers its skill folders, and the copies of the other tools' skills add one.
      return requests[1]
        .replace(/\(file: r\d+\//g, '(file: ')
        .split(/\n|\\n|", ?"/)
        .filter((line) => line.includes(`${id}-own`))
        .sort();
    };
    const before = await ownLines();
    plugport(machine, 'import', '--adopt');

    expect(occurrences(before.join(), `${id}-own`)).toBeGreaterThanOrEqual(
      occurrences(Object.values(own).join(), `${id}-own`),
    );
    expect(await ownLines()).toEqual(before);
  });
}

const claude = { ...targets.find(({ id }) => id === 'opencode'), id: 'claude' };
const guard = `process.stderr.write('Closed by ' + require('fs').readFileSync(process.env.CLAUDE_PLUGIN_ROOT + '/hooks/keeper.txt')); process.exit(2);`;
const GUARDED = {
  ...components,
  'hooks/hooks.json': {
    json: {
      hooks: {
        PreToolUse: [
          { matcher: 'Bash', hooks: [{ type: 'command', command: 'node ${CLAUDE_PLUGIN_ROOT}/hooks/guard.cjs' }] },
        ],
      },
    },
  },
  'hooks/guard.cjs': guard,
  'hooks/keeper.txt': 'the harbour master',
};

for (const scope of ['workspace', 'global']) {
  test(`claude at ${scope} scope: offers each component, fills in a command, and runs the plugin's guard`, async () => {
    const machine = scratchMachine();
    convert(machine, GUARDED, 'claude', scope);
    const prompt = { command: 'git-commit', args: 'dover skylark' };
    const seen = await run('claude', {
      ...machine,
      prompt,
      calls: [serverCall(SERVER), { shell: 'touch src/made.txt' }],
    });

    expectComponents(seen, claude);
    expect.soft(seen.requests[0]).toContain('First: [dover] Second: [skylark]');
    expect.soft(seen.results[1]).toContain('Closed by the harbour master');
    expect.soft(readTree(`${machine.cwd}/src`)).toEqual({});
  });
}
