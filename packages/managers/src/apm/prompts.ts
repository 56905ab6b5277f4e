import {
  agent,
  command,
  namedArgument,
  namesIn,
  type PromptFormat,
  rebased,
  replacing,
  skill,
} from '@plugport/readers';
import { AGENT, PROMPT } from '@plugport/target-copilot/read-prompts';
import { asList, isRecord } from '@plugport/utils';

/** apm's prompts are Copilot's, with the keys that it hands on to Claude Code. */
const FORMAT: PromptFormat = {
  ...PROMPT,
  isNamed: false,
  fills: ['arguments'],
  handles: [...PROMPT.handles, 'input', 'allowed-tools', 'allowedTools'],
  renames: { argumentHint: 'argument-hint' },
  adapt(item, native) {
    PROMPT.adapt(item, native);
    const names = asList(native.input).flatMap((each) => (isRecord(each) ? Object.keys(each) : namesIn(each)));
    for (const name of names) namedArgument(item, name);
    const approved = namesIn(native['allowed-tools'] ?? native.allowedTools);
    if (approved.length > 0) item.fields['allowed-tools'] = approved.join(', ');
  },
};

export const readPrompt = command(FORMAT);

export const readAgent = agent(AGENT);

/** apm keeps a skill's links to the package's other files working wherever it puts the skill. */
const outwardLinks = replacing(
  /\]\((\.\.\/\.\.\/[\w./%-]{1,300})/g,
  "links start at the project's root",
  ([, path = ''], _, input) => {
    const moved = rebased(input, path);
    return moved && `](${moved}`;
  },
  true,
);

export const readSkill = skill({ isClaude: true, rewrites: [outwardLinks] });
