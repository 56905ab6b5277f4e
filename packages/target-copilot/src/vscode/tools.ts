import type { UnjudgedTool } from '@plugport/core';
import type { ToolTable } from '@plugport/runtime/bridge';

const FILE = { filePath: 'file_path' };
const REPLACEMENT = { ...FILE, oldString: 'old_string', newString: 'new_string' };

/** The tools of VS Code's own agent, under the names that hooks see. */
export const EDITOR_TOOLS: ToolTable = {
  tools: [
    { native: 'run_in_terminal', claude: ['Bash'], keys: { explanation: 'description' } },
    { native: 'send_to_terminal', claude: ['Bash'] },
    { native: 'create_and_run_task', claude: ['Bash'] },
    { native: 'create_directory', claude: ['Bash'] },
    { native: 'create_file', claude: ['Write'], keys: FILE },
    { native: 'replace_string_in_file', claude: ['Edit'], keys: REPLACEMENT },
    { native: 'multi_replace_string_in_file', claude: ['Edit'], keys: REPLACEMENT },
    { native: 'insert_edit_into_file', claude: ['Edit', 'Write'], keys: { ...FILE, code: 'content' } },
    { native: 'apply_patch', claude: ['Edit', 'Write'], patch: 'input' },
    { native: 'edit_notebook_file', claude: ['NotebookEdit', 'Edit'], keys: FILE },
    { native: 'vscode_renameSymbol', claude: ['Edit'], keys: { ...FILE, symbol: 'old_string', newName: 'new_string' } },
    { native: 'read_file', claude: ['Read'], keys: FILE },
    { native: 'view_image', claude: ['Read'], keys: FILE },
    { native: 'list_dir', claude: ['LS'] },
    { native: 'grep_search', claude: ['Grep'], keys: { query: 'pattern', includePattern: 'glob' } },
    { native: 'file_search', claude: ['Glob'], keys: { query: 'pattern' } },
    { native: 'fetch_webpage', claude: ['WebFetch'], keys: { query: 'prompt' } },
    { native: 'runSubagent', claude: ['Agent'], keys: { agentName: 'subagent_type' } },
    { native: 'manage_todo_list', claude: ['TodoWrite'], keys: { todoList: 'todos' } },
    { native: 'vscode_askQuestions', claude: ['AskUserQuestion'] },
  ],
};

/** A hook is told a task's, cell's or editor command's id and not what it runs, and of a rename only the first file. */
export const UNJUDGED: UnjudgedTool[] = [
  { native: 'run_task', claude: ['Bash'], indirect: true },
  { native: 'runTests', claude: ['Bash'], indirect: true },
  { native: 'run_notebook_cell', claude: ['Bash'], indirect: true },
  { native: 'install_extension', claude: ['Bash'], indirect: true },
  { native: 'run_vscode_command', claude: ['Bash', 'Edit'], indirect: true },
  { native: 'vscode_renameSymbol', claude: ['Edit'], indirect: true },
];
