// What a program written against a release does with the command line.
import { cliSandbox, md } from '../support/cli.ts';
import { writeTree } from '../support/folders.ts';
import { remote } from '../support/git.ts';
import { FULL, inFolder, marketplace, small } from '../support/plugins.ts';
import { layOutFleet } from './fleet.ts';

const COMMON = '--claude-home ~/.claude --codex-home ~/cx --pi-home ~/pi --verbose';
const WHERE = '--scope workspace --output .';
const SELECT = '--only skills,agents,mcp,hooks --skip hooks --model sonnet=big --instructions --no-instructions';
const OPENCODE = '--permissions none --agent-mode subagent';
const WRITE = '--dry-run --diff --force --yes';
const SINCE_0_2 = '--skill s --on-demand --no-on-demand -g --global --dry-run';
const FROM_SOURCE = `--to kiro --also opencode --plugin one ${WHERE} ${SELECT} ${OPENCODE} ${WRITE} ${COMMON}`;

/** In order, on one machine. A step is a command line, or files to write into the project. */
const STEPS = [
  `targets ${COMMON}`,
  `convert ../market ${FROM_SOURCE}`,
  `install ../market ${FROM_SOURCE}`,
  'convert ../plugin --to windsurf --strict -y -o .',
  'convert ../plugin --to cursor,codex --permissions from-commands --agent-mode primary',
  'install ../plugin --to opencode --scope global --agent-mode primary --permissions broad',
  'install REMOTE --to kiro',
  'install REMOTE --to kiro -y',
  'install ../market --plugin one --to kiro --strict -o .',
  'install',
  `sync codex --target kiro --to droid --copy --no-copy ${WHERE} ${SELECT} ${OPENCODE} ${WRITE} ${COMMON}`,
  'sync all -y',
  'sync kiro --strict -o .',
  `list --to cursor ${WHERE} ${COMMON}`,
  'list -o .',
  'list ../market',
  'list ../market --plugin one',
  `status tide --remote --to cursor ${WHERE} ${COMMON}`,
  `check ../market --to kiro --plugin one --scope global ${SELECT} --format markdown ${COMMON}`,
  'check ../plugin --format github',
  'check ../plugin --format text --strict',
  { '.cursor/skills/table/SKILL.md': 'Mine now.\n', '../plugin/commands/more.md': md('description: More') },
  'status -o .',
  `update tide --to cursor ${WHERE} ${WRITE} ${COMMON}`,
  'update tide --strict -y -o .',
  'update tide',
  'update tide --force',
  'uninstall tide',
  `uninstall tide --to cursor ${WHERE} ${WRITE} ${COMMON}`,
  'uninstall tide --strict -y -o .',
  'uninstall nothing',
  'uninstall',
  { '.cursor/mcp.json': '{ broken' },
  'convert ../plugin --to cursor',
  'convert ../absent --to kiro',
  'install file:///absent/repository.git --to kiro',
  'convert ../plugin',
  'convert ../plugin --to kiro --dryrun',
  'unknown',
];

/** What 0.2.0 added, on a machine of its own, so that the steps above keep their state. */
const LATER_STEPS = [
  `convert ../market --plugin one --to kiro ${SINCE_0_2}`,
  `install ../market --plugin one --to kiro ${SINCE_0_2}`,
  'install ../plugin --to codex -g --on-demand',
  `sync kiro --plugins --no-plugins --project-servers --no-project-servers ${SINCE_0_2.replace('--skill s', '--skill mine')}`,
  { '../home/.codex/skills/ours/SKILL.md': md('name: ours\ndescription: Ours') },
  'sync claude --from codex --dry-run',
  'list tide -g --global',
  'status -g --global --diff',
  'check ../market --plugin one --skill s --components -g --global',
  'update -g --global',
  'uninstall --all -g --global',
  {
    '.cursor/rules/style.mdc': md('alwaysApply: true', 'Use tabs.'),
    'package.json': { json: { scripts: { test: 'x' } } },
  },
  'convert . --from cursor --to codex --scope workspace --dry-run',
  `import --from cursor --output copy --scope workspace --dry-run --diff --strict --force ${COMMON}`,
  'import -g --global --dry-run',
  // With a second tool, an adoption has a copy to write.
  { '.kiro/steering/tides.md': md('inclusion: always', 'Log every tide.') },
  'import --adopt -o agent-config',
  'import ../absent',
  'serve ../market --plugin one --only skills --skip rules --agent-only --claude-home ~/.claude --dry-run',
  'serve ../plugin --http 0 --host 127.0.0.1 --dry-run',
  {
    'know/knowledge.yaml': 'units:\n  - { id: a, path: a.md, intent: A }\n',
    'know/a.md': 'A.\n',
    'know/commands/': '',
  },
  'serve know/knowledge.yaml --sub-manifests know/*/knowledge.yaml --commands-dir know/commands --dry-run',
  'readiness --per-area --verbose',
  'readiness . --policy strict --fail-level 5 --visual --dry-run',
  'readiness -o report.html --force',
  'readiness --output report.md',
  'instructions --to cursor --strategy flat --areas --no-areas --dry-run --diff --strict --force --verbose',
  'instructions . --area absent',
  'instructions',
  'rollout ../standard/repos.yml',
  'rollout ../standard/repos.yml --repo shop --shard 1/1 --jobs 2 --dry-run --diff --force --verbose',
  'rollout ../standard/repos.yml -y',
  'rollout ../standard/repos.yml --check -o fleet.html',
  'rollout ../standard/repos.yml --check --output fleet.html',
  'rollout ../standard/repos.yml --direct --yes',
  'completion bash',
];

/** Each command's exit code, and the path and type of every value in its JSON. */
export function runScript(cli) {
  return [...runSteps(STEPS, cli), ...runSteps(LATER_STEPS, cli)];
}

function runSteps(steps, cli) {
  const home = { '.claude/skills/mine/SKILL.md': md('name: mine\ndescription: Mine'), '.kiro/': '' };
  const box = cliSandbox({ plugin: FULL, home });
  const entries = ['one', 'two'].map((name) => ({ name, source: `./${name}`, description: 'Small', version: '1.0.0' }));
  writeTree(box.root, {
    ...inFolder('market', marketplace('market', entries)),
    ...inFolder('market/one', { ...small('one'), 'skills/s/SKILL.md': md('name: s\ndescription: Small') }),
    ...inFolder('market/two', small('two')),
  });
  const { url } = remote({ ...small('far'), 'hooks/hooks.json': FULL['hooks/hooks.json'], 'guard.sh': 'exit 2\n' });
  if (steps === LATER_STEPS) layOutFleet(box);
  return steps.flatMap((step) => {
    if (typeof step !== 'string') return writeTree(box.project, step) ?? [];
    const words = step.split(' ').map((word) => (word === 'REMOTE' ? url : word));
    const { code, stdout } = box.run([...words, '--json'], { cli });
    return { step, code, fields: [...new Set(fieldsOf(JSON.parse(stdout), ''))].sort() };
  });
}

function fieldsOf(value, at) {
  if (Array.isArray(value)) return [`${at}: list`, ...value.flatMap((item) => fieldsOf(item, `${at}[]`))];
  if (typeof value !== 'object') return [`${at}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) => fieldsOf(inner, `${at}.${key}`));
}
