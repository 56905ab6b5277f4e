const MB = 1024 * 1024;

/** Far above any real plugin. They exist so that a hostile or mistaken source is refused quickly. */
export const LIMITS = {
  /** A prompt or a JSON file. */
  textBytes: 16 * MB,
  fileBytes: 100 * MB,
  totalBytes: 500 * MB,
  /** Files and folders in one plugin. */
  entries: 50_000,
  depth: 32,
  /** Files and folders that are looked through for components outside the usual places. */
  surveyed: 200_000,
  /** Markdown files among them that are opened to see what they are. */
  glanced: 5000,
  /** Characters in a glob, a tool rule or a hook's matcher, each of which becomes a regular expression. */
  pattern: 2000,
} as const;

export function inMegabytes(bytes: number): string {
  return `${bytes / MB} MB`;
}
