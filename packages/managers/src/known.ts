/** The managers, the folders that are theirs, and the files that show them too. This much is loaded without their readers. */
export const MANAGERS = [
  { id: 'rulesync', folders: ['.rulesync'], files: ['rulesync.jsonc'] },
  { id: 'ruler', folders: ['.ruler'], files: [] },
  { id: 'xcaffold', folders: ['xcaf', '.xcaffold'], files: ['project.xcaf'] },
  { id: 'apm', folders: ['.apm', 'apm_modules'], files: ['apm.yml'] },
] as const;

export type ManagerId = (typeof MANAGERS)[number]['id'];
