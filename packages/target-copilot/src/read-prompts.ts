import {
  agent,
  allowOnly,
  attachment,
  command,
  type Fields,
  type Item,
  namedArgument,
  namesIn,
  note,
  onDemand,
  type PromptFormat,
  READ,
  type Rewrite,
  rebased,
  replacing,
  rule,
  type ToolNames,
  tidyName,
  toClaudeTools,
  WEB,
  WRITE,
} from '@plugport/readers';
import { asText } from '@plugport/utils';
import { AGENT_TOOLS } from './tools.ts';

const named = (tools: readonly string[], names: string): [string, readonly string[]][] =>
  names.split(/\s+/).map((name) => [name, tools]);

/** The names that VS Code has had for its tools. One can also stand after its set, as in `edit/editFiles`. */
const OLDER_NAMES = new Map([
  ...named(['Read'], 'readFile read_file view'),
  ...named(READ, 'codebase searchCodebase semantic_search'),
  ...named(['Grep'], 'usages textSearch grep_search grep'),
  ...named(['Glob'], 'fileSearch listDirectory findTestFiles file_search list_dir glob'),
  ...named(WRITE, 'editFiles'),
  ...named(['Edit'], 'replace_string_in_file insert_edit_into_file'),
  ...named(['Write'], 'createFile createDirectory new create_file create write'),
  ...named(
    ['Bash'],
    'runCommands runInTerminal runTasks runTask runTests run_in_terminal shell bash powershell terminal',
  ),
  ...named(['WebFetch'], 'fetch githubRepo fetch_webpage web_fetch'),
  ...named(['WebSearch'], 'websearch web_search'),
  ...named(['Agent'], 'runSubagent custom-agent task'),
  ...named(['TodoWrite'], 'todos'),
  ...named(
    [],
    `problems changes extensions vscodeAPI vscode openSimpleBrowser terminalLastCommand terminalSelection testFailure
    think searchResults runNotebooks browser memory`,
  ),
]);

const IN_SET = /^(?:read|search|edit|execute|web|vscode|agent|browser|runCommands|runTasks|runNotebooks|new)\//;

const TOOLS: ToolNames = {
  table: AGENT_TOOLS,
  more: Object.fromEntries(OLDER_NAMES),
  mcp: (name) => (IN_SET.test(name) ? undefined : (/^(.+?)(?:\/([^/]+))?$/.exec(name)?.slice(1) as [string, string?])),
};

function limit(item: Item, { tools }: Fields): void {
  if (tools === undefined || tools === null) return;
  const names = namesIn(tools).map((name) => {
    const bare = name.replace(IN_SET, '');
    return OLDER_NAMES.has(bare) ? bare : bare === '*' ? name.replace(/\/\*$/, '') : name;
  });
  // In the builds that had the older names, `search` could read a file too.
  const isOld = item.origins[0].file.endsWith('.chatmode.md') || names.some((name) => OLDER_NAMES.has(name));
  allowOnly(item, toClaudeTools(item, isOld && names.includes('search') ? ['read', ...names] : names, TOOLS));
}

const references = [
  replacing(/#file:(['"`]?)([\w./-]*\w)\1/g, '`#file:` is a plain path', ([, , path = ''], item, input) =>
    attachment(item, rebased(input, path) ?? path.replace(/^\.\//, '')),
  ),
  replacing(/#tool:([\w/.-]*\w)/g, "`#tool:` is the tool's name", ([, name = ''], item) => {
    const [tool] = toClaudeTools({ ...item, notes: [] }, [name.replace(IN_SET, '')], TOOLS) ?? [];
    return tool ?? name;
  }),
];

const EDITOR_STATE: Record<string, string> = {
  selection: 'the selected text',
  selectedText: 'the selected text',
  file: 'the current file',
  fileBasename: "the current file's name",
  fileBasenameNoExtension: "the current file's name without its ending",
  fileDirname: "the current file's folder",
  workspaceFolderBasename: "the project's name",
};

const variables = [
  replacing(
    /\$\{input:([\w-]+)(?:([:|])([^}\n]*))?\}/g,
    '`${input:…}` is a named argument',
    ([, name = '', sign, text], item) => {
      const hint = sign && text ? `${name}${sign === '|' ? '=' : ': '}${text.replace(/[<>]/g, '')}` : name;
      const placeholder = namedArgument(item, name, hint);
      return sign === '|' && text ? `${placeholder} (by default ${text})` : placeholder;
    },
  ),
  replacing(/\$\{workspaceFolder\}/g, "`${workspaceFolder}` is Claude's variable", () => '${CLAUDE_PROJECT_DIR}', true),
  replacing(
    new RegExp(`\\$\\{(${Object.keys(EDITOR_STATE).join('|')})\\}`, 'g'),
    undefined,
    ([, name = ''], item) => {
      note(item, 'behaviour-lost', "the editor's selection and current file are not filled in; the text names them");
      return EDITOR_STATE[name];
    },
    true,
  ),
];

export const AGENT = {
  renames: { 'reasoning-effort': 'effort' },
  handles: ['tools', 'include-custom-instructions'],
  adapt(item, native, { name, reading }) {
    // Its `name` is for display. Prompts and the CLI call it by its file.
    if (reading.kind !== 'package' || !asText(native.name)) item.name = name;
    limit(item, native);
  },
  rewrites: references,
} satisfies PromptFormat;

export const readAgent = agent(AGENT);

const BUILT_IN_MODES: Record<string, string[] | undefined> = {
  agent: undefined,
  ask: [...READ, ...WEB],
  plan: [...READ, ...WEB],
  edit: [...READ, ...WRITE],
};

/** `$name` is plain text here, and would be filled in once `${input:name}` has declared that argument. */
const escapeInputNames: Rewrite = (item) => {
  const names = new Set([...item.body.matchAll(/\$\{input:([\w-]+)/g)].map(([, name]) => name?.replaceAll('-', '_')));
  item.body = item.body.replace(/(?<!\\)\$(\w+)/g, (found, name: string) => (names.has(name) ? `\\${found}` : found));
};

export const PROMPT = {
  isNamed: true,
  handles: ['tools', 'mode', 'agent'],
  adapt(item, native) {
    const mode = asText(native.agent ?? native.mode)?.trim() ?? 'agent';
    if (!Object.hasOwn(BUILT_IN_MODES, mode.toLowerCase())) {
      Object.assign(item.fields, { context: 'fork', agent: tidyName(mode) });
      note(item, 'translated', `it runs in the agent ${item.fields.agent}`);
    } else if (native.tools === undefined) allowOnly(item, BUILT_IN_MODES[mode.toLowerCase()]);
    limit(item, native);
  },
  rewrites: [escapeInputNames, ...variables, ...references],
} satisfies PromptFormat;

export const readPrompt = command(PROMPT);

export const readInstructions = rule({
  keys: ['applyTo'],
  handles: ['excludeAgent'],
  adapt(item, { excludeAgent }) {
    if (namesIn(excludeAgent).length === 0) return;
    note(item, 'behaviour-lost', `it is no longer kept from Copilot's ${namesIn(excludeAgent).join(', ')}`);
  },
  // VS Code's reading. The CLI would always load it.
  otherwise: (native) => (native.description ? onDemand(native) : { when: 'manual', why: 'it has no `applyTo`' }),
  rewrites: references,
});
