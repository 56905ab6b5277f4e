import { splitMarkdown } from '../cli/validators/support.ts';
import { sandbox } from './cli.ts';
import type { Tree } from './folders.ts';

/** Imports a project, and gives ways to look at the report and at the plugin. */
export function imported(project: Tree, flags = '', home: Tree = {}) {
  const box = sandbox({ project, home });
  const report = box.json(`import ${flags}`.trim());
  return {
    box,
    report,
    keys: report.components?.map(({ key }) => key).sort(),
    /** A Markdown file of the plugin, as a strict YAML parser reads it. */
    prompt(path) {
      const { fields, body } = splitMarkdown(box.read(`agent-config/${path}`));
      return { ...fields, body: body.trim() };
    },
    json: (path) => JSON.parse(box.read(`agent-config/${path}`)),
    /** The files that have a finding with this code. */
    filesWith: (code) => report.findings.filter((finding) => finding.code === code).map(({ file }) => file),
  };
}

/** The files of a project, other than the plugin, its copy and the runtime, that hold a text. */
export function filesHolding(box, text) {
  return Object.entries(box.snapshot().project)
    .filter(
      ([path, content]) =>
        !/^(?:agent-config|\.plugport\/(?:runtime|plugins\/agent-config))\//.test(path) && content.includes(text),
    )
    .map(([path]) => path)
    .sort();
}
