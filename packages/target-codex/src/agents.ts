import {
  type Access,
  type Agent,
  accessOf,
  type BundleFile,
  type Conversion,
  componentFile,
  convertPrompt,
  grantTools,
  isLimited,
  mayUse,
  nameOf,
  patternedRules,
  report,
  reportMinorLimit,
} from '@plugport/core';
import { formatToml } from '@plugport/utils';
import { AGENT_TOOLS } from './tools.ts';

const EFFORTS = ['low', 'medium', 'high', 'xhigh'];

export function agent(c: Conversion, source: Agent): BundleFile[] {
  const effort = EFFORTS.find((each) => each === source.fields.effort);
  const { description, body, model } = convertPrompt(c, source, { carries: effort ? ['model', 'effort'] : ['model'] });
  const access = accessOf(source);
  if (isLimited(access)) reportLimits(c, source, access);
  // `sandbox_mode` and `web_search` are left out: a subagent keeps its parent's whatever its file says.
  const fields = {
    name: nameOf(c, source),
    description,
    model,
    model_reasoning_effort: effort,
    developer_instructions: `${[body, ...explainLimits(access)].join('\n\n')}\n`,
  };
  return componentFile(c, source, '.toml', formatToml(fields));
}

function reportLimits(c: Conversion, source: Agent, access: Access): void {
  grantTools(c, source, AGENT_TOOLS);
  const shell = readsOnly(access) ? '; it keeps the shell commands that only read' : '';
  report(c, source, 'field-reworded', `a hook enforces its tool limits, and only once you approve it${shell}`);
  // The model's provider runs the search, so no hook sees it.
  if (!mayUse(access, 'WebSearch'))
    reportMinorLimit(c, source, 'it can also search the web, where Codex has that turned on');
  if (patternedRules(access).some(({ tool }) => tool === 'Read'))
    report(c, source, 'tool-limit-lost', 'its patterns for Read do not apply to the shell, which is how Codex reads');
}

/** The agent is offered every tool, and would otherwise learn its limits from refusals. */
function explainLimits(access: Access): string[] {
  const sentences = [
    !mayUse(access, 'Edit') && !mayUse(access, 'Write') && 'You may not use apply_patch.',
    readsOnly(access) && 'Use the shell only to read, with cat, head, tail, ls, grep, rg, find and sed -n.',
  ].filter(Boolean);
  return sentences.length > 0 ? [sentences.join(' ')] : [];
}

function readsOnly(access: Access): boolean {
  return (
    !mayUse(access, 'Bash') &&
    mayUse({ deny: access.deny }, 'Read') &&
    ['Read', 'Grep', 'Glob'].some((tool) => mayUse(access, tool))
  );
}
