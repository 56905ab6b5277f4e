/** One file, link or submodule of a commit. */
export interface TreeEntry {
  mode: string;
  id: string;
  path: string;
}

export interface DiskTraits {
  isWindows: boolean;
  ignoresCase: boolean;
}

const INVALID_ON_WINDOWS =
  /[<>:"|?*\\\p{Cc}]|[. ](?:\/|$)|(?:^|\/)(?:con|prn|aux|nul|com\d|lpt\d|conin\$|conout\$) *(?:[./]|$)/iu;
const COMMAND = /(?<=(?:^|\/)commands\/).*\.md$/;

/** The output of `git ls-tree -r -z`. */
export function parseTree(listing: string): TreeEntry[] {
  return listing.split('\0').flatMap((line) => {
    const [, mode = '', id = '', path] = /^(\d+) \w+ (\w+)\t(.+)$/s.exec(line) ?? [];
    return path ? { mode, id, path } : [];
  });
}

/** The entries as this disk can hold them, and the paths of those that it cannot. One such file must not fail the checkout. */
export function fitToDisk(tree: TreeEntry[], disk: DiskTraits): { entries: TreeEntry[]; unwritten: string[] } {
  const taken = new Set<string>();
  const unwritten: string[] = [];
  const entries = tree.flatMap((entry) => {
    // To Claude Code, `commands/git:commit.md` and `commands/git/commit.md` are the same command.
    const path = disk.isWindows ? entry.path.replace(COMMAND, (name) => name.replaceAll(':', '/')) : entry.path;
    const key = disk.ignoresCase ? path.normalize().toLowerCase() : path;
    if (taken.has(key) || (disk.isWindows && INVALID_ON_WINDOWS.test(path))) {
      unwritten.push(entry.path);
      return [];
    }
    taken.add(key);
    return path === entry.path ? entry : { ...entry, path };
  });
  return { entries, unwritten };
}
