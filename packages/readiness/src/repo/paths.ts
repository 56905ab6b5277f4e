import { escapeRegExp, folderOf } from '@plugport/utils';

// Paths here are relative to the repository, with forward slashes. Its root is the empty path.

/** A folder and those above it, nearest first. */
export function upFrom(folder: string): string[] {
  return folder ? [folder, ...upFrom(folderOf(folder))] : [''];
}

/** Matches a whole name against a list with spaces between its items, in which `*` stands for anything. */
export function names(list: string): RegExp {
  return new RegExp(`^(?:${alternatives(list, '[^/]*')})$`, 'i');
}

/** Finds an item of such a list as a word of its own, as a package's name stands in a manifest. */
export function words(list: string): RegExp {
  return new RegExp(`(?<![\\w@-])(?:${alternatives(list, '[\\w./-]*')})(?![\\w-])`, 'i');
}

function alternatives(list: string, anything: string): string {
  return list
    .trim()
    .split(/\s+/)
    .map((item) => item.split('*').map(escapeRegExp).join(anything))
    .join('|');
}
