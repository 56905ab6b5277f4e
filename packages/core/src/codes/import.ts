import type { CodeInfo } from '../model/finding.ts';

/** What reading another tool's files, and a source's differences between tools, can find. */
export const IMPORT_CODES = {
  'rule-on-demand': {
    level: 'note',
    fidelity: 'adapted',
    meaning: "The rule applies at the model's choice or by hand, so it is a skill and not always-on text.",
    fix: 'Nothing to do. To have it always on, say so in its frontmatter.',
  },
  'target-unknown': {
    level: 'warning',
    fidelity: 'degraded',
    meaning: '`targets` names something that is not a target, so no tool gets the component under that name.',
    fix: 'Use an id that "plugport targets" lists.',
  },
  translated: {
    level: 'detail',
    fidelity: 'adapted',
    meaning: "A placeholder, reference or field of the other tool's was put in Claude's terms.",
    fix: 'Nothing to do.',
  },
  'variable-needed': {
    level: 'warning',
    fidelity: 'adapted',
    meaning: 'The other tool asks you for this value. Now it comes from an environment variable.',
    fix: 'Set the variable before you start the client.',
  },
  folded: {
    level: 'detail',
    fidelity: 'exact',
    meaning: 'The file is a link to, a copy of or a pointer to another, so the two are one component.',
    fix: 'Nothing to do.',
  },
  'hook-kept': {
    level: 'warning',
    fidelity: 'skipped',
    meaning: "The hook expects its own tool's payload and replies, so it stays with that tool and no other runs it.",
    fix: "To run it everywhere, make it speak Claude's hook protocol and add it to hooks/hooks.json.",
  },
  'limit-kept': {
    level: 'warning',
    fidelity: 'skipped',
    meaning: 'A permission, sandbox or policy setting is no part of a plugin. It goes on limiting its own tool only.',
    fix: 'Set the like in each other tool.',
  },
  generated: {
    level: 'note',
    fidelity: 'exact',
    meaning: 'Another manager generated the file, so its sources are read in its place. It stays as it is.',
    fix: 'Delete it when you stop using that manager, or its tool may get the text twice.',
  },
  'generated-differs': {
    level: 'warning',
    fidelity: 'degraded',
    meaning: "The file is another manager's output, but is out of date or was edited. Only the source is imported.",
    fix: 'Compare the two, and copy into the plugin what you want to keep.',
  },
  'edit-hidden': {
    level: 'warning',
    fidelity: 'degraded',
    meaning: "An adopted file keeps its tool's own form, and that form has no known spelling for this edit.",
    fix: 'Delete its line from `.claude-plugin/adopted.json` and run `plugport update`, to have it converted like any other component.',
  },
  'dependency-left': {
    level: 'warning',
    fidelity: 'skipped',
    meaning: "Another manager fetches this from elsewhere, so it is no part of the project's own plugin.",
    fix: 'Install it by itself, with the command that the finding gives.',
  },
  'not-imported': {
    level: 'note',
    fidelity: 'exact',
    meaning: 'The file holds settings, is ignored by git, or is one that its tool does not load. It stays as it is.',
    fix: 'Nothing to do, unless it was meant to load.',
  },
} as const satisfies Record<string, CodeInfo>;
