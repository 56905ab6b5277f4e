import { asList, asText, own, shorten } from '@plugport/utils';
import type { Code } from '../codes/index.ts';
import { report } from '../findings.ts';
import type { Conversion } from '../model/conversion.ts';
import { keyOf } from '../model/kinds.ts';
import type { Invocable, Prompt } from '../model/plugin.ts';
import type { PromptStyle } from '../model/target.ts';
import { lookupOf } from '../prose/lookup.ts';
import { renderBody } from '../prose/render.ts';
import { scanDescription } from '../prose/scan.ts';
import { spellReferences } from '../prose/spell.ts';
import { carriesOwnHooks, hasLiveHooks } from './session/own-hooks.ts';

export interface PromptSpec {
  style?: PromptStyle;
  descriptionLimit?: number;
  /** The keys of Claude's frontmatter that the caller carries. The loss of any other is reported. */
  carries?: readonly string[];
}

export interface PromptParts {
  description: string;
  body: string;
  /** The client's id for the prompt's model, when `carries` has `model` and the user mapped it. */
  model?: string;
}

// Keys that are carried or reported by name.
const HANDLED = ['name', 'description', 'when_to_use', 'capabilities', 'arguments', 'model'];
const OF_AGENTS = ['tools', 'disallowedTools', 'skills'];
const USER_ONLY = 'Use this only when the user asks for it by name.';

type Loss = [Code, string];
const lost = (what: string): Loss => ['behaviour-lost', what];

const INVOCABLE_LOSSES: Record<string, Loss> = {
  'allowed-tools': ['approval-dropped', '`allowed-tools` pre-approves nothing here, so the client may ask'],
  'disallowed-tools': ['tool-limit-lost', '`disallowed-tools` is not enforced'],
  'disable-model-invocation': lost('the model can start it by itself; its description asks it not to'),
  'user-invocable': ['field-dropped', 'it shows in the menu despite `user-invocable: false`'],
  hooks: ['guard-weakened', 'the hooks in its frontmatter do not run'],
  context: lost('it runs in the main conversation despite `context: fork`'),
  ...Object.fromEntries(
    ['agent', 'background', 'effort', 'paths', 'shell'].map((key) => [key, lost(`\`${key}\` has no effect`)]),
  ),
};

const AGENT_LOSSES: Record<string, Loss> = Object.fromEntries(
  ['effort', 'maxTurns', 'memory', 'background', 'isolation', 'initialPrompt'].map((key) => [
    key,
    lost(`\`${key}\` has no effect`),
  ]),
);

// Claude Code ignores these in a plugin's agents.
const OWN_AGENT_LOSSES: Record<string, Loss> = {
  permissionMode: ['tool-limit-lost', '`permissionMode` is not enforced'],
  hooks: ['guard-weakened', 'the hooks in its frontmatter do not run'],
  mcpServers: lost('`mcpServers` has no effect'),
};

/** The description, body and model of an agent, command or skill, with a finding for each field that is left behind. */
export function convertPrompt(c: Conversion, prompt: Prompt, spec: PromptSpec = {}): PromptParts {
  const { style = {}, descriptionLimit = Number.POSITIVE_INFINITY, carries = [] } = spec;
  const preloads = prompt.kind === 'agents' && !carries.includes('skills') ? preloadedSkills(c, prompt) : [];
  for (const key of Object.keys(prompt.fields)) {
    const handled =
      HANDLED.includes(key) || carries.includes(key) || (prompt.kind === 'agents' && OF_AGENTS.includes(key));
    if (!handled && !(key === 'hooks' && carriesOwnHooks(c, prompt))) reportField(c, prompt, key);
  }

  const exposed = (prompt as Invocable).modelInvocable === false && !carries.includes('disable-model-invocation');
  const full = (exposed ? `${USER_ONLY} ` : '') + spellReferences(c, scanDescription(c.whole, prompt));
  const description = shorten(full, descriptionLimit);
  let body = renderBody(c, prompt, style).trimEnd() || (style.protect?.(full) ?? full);
  if (preloads.length > 0) {
    report(c, prompt, 'field-reworded', '`skills` is not preloaded; the agent is told to load them');
    body = `Before you start, load these skills: ${preloads.join(', ')}.\n\n${body}`;
  }
  if (description !== full) {
    report(
      c,
      prompt,
      'description-shortened',
      `the description is over ${descriptionLimit} characters; all of it is in the body`,
    );
    body += `\n\n## When to use this\n\n${style.protect?.(full) ?? full}`;
  }
  return { description, body, model: mapModel(c, prompt, carries.includes('model')) };
}

/** The names under an agent's `skills`, as its author wrote them. */
export function listedSkills(agent: Prompt): string[] {
  return asList(agent.fields.skills)
    .flatMap((item) => String(item).split(/[\s,]+/))
    .filter(Boolean);
}

/** The names, in this client, of the skills that an agent preloads. */
export function preloadedSkills(c: Conversion, agent: Prompt): string[] {
  return listedSkills(agent).map((name) => {
    const skill = lookupOf(c.whole).skills.get(name);
    return (skill && c.names.get(keyOf(skill))) ?? name;
  });
}

function mapModel(c: Conversion, prompt: Prompt, carried: boolean): string | undefined {
  const model = asText(prompt.fields.model);
  if (!model || model === 'inherit') return undefined;
  const family = /sonnet|opus|haiku|fable/i.exec(model)?.[0].toLowerCase() ?? model;
  const mapped = own(c.options.models, model) ?? own(c.options.models, family);
  if (!carried)
    report(c, prompt, 'model-unmapped', 'the client cannot give it a model of its own, so the current one is used');
  else if (!mapped) report(c, prompt, 'model-unmapped', "`model` is left out, so the client's current model is used");
  return carried ? mapped : undefined;
}

function reportField(c: Conversion, prompt: Prompt, key: string): void {
  const agentLoss = own(AGENT_LOSSES, key) ?? (c.plugin.origin === 'plugin' ? undefined : own(OWN_AGENT_LOSSES, key));
  const loss = prompt.kind === 'agents' ? agentLoss : own(INVOCABLE_LOSSES, key);
  const [code, message] =
    loss && hasEffect(c, prompt, key) ? loss : (['field-dropped', `\`${key}\` is left out`] as const);
  report(c, prompt, code, message);
}

function hasEffect(c: Conversion, prompt: Prompt, key: string): boolean {
  if (key === 'hooks' && prompt.hooks) return hasLiveHooks(c.whole, prompt);
  if (key === 'disable-model-invocation') return !(prompt as Invocable).modelInvocable;
  if (key === 'user-invocable') return !(prompt as Invocable).userInvocable;
  const value = prompt.fields[key];
  return asList(value).length > 0 && ![false, '', 'default', 'bash', 'inline'].includes(value as string);
}
