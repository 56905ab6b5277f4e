import type { InstructionSource, Loading, RuleScope } from '@plugport/core';
import { cached, isPlainPath, readFrontmatter, uniqueBy, unlessBadInput, valueAt } from '@plugport/utils';
import { filesMatching } from './globs.ts';
import type { Client, Tree } from './model.ts';

/** A file that a client knows, and when it loads it. */
export interface Candidate {
  file: string;
  source: InstructionSource;
  scope: RuleScope | 'nested';
  /** Its text, without frontmatter that the client reads. */
  body: string;
}

export interface ClientFiles {
  client: Client;
  loading: Loading;
  candidates: Candidate[];
}

/** The files that a client's facts name and the repository has. The first source to name a file decides about it. */
export function filesOf(tree: Tree, client: Client): ClientFiles {
  const loading = client.loads.instructions((file, ...keys) => valueAt(tree.data(file), keys));
  const found = loading.sources.flatMap((source) => candidatesOf(tree, source));
  return { client, loading, candidates: uniqueBy(found, ({ file }) => file) };
}

function candidatesOf(tree: Tree, source: InstructionSource): Candidate[] {
  const { when, first, unless = [], anyCase } = source;
  const all = source.files
    .filter(isPlainPath)
    .flatMap((glob) => (anyCase ? inAnyCase(tree, glob) : filesMatching(tree, glob)));
  const files = when === 'nested' ? all.filter((file) => /^[^.].*\//.test(file)) : all;
  const rival = unless.find((file) => filesMatching(tree, file).length > 0);
  return files.map((file, index) => {
    const winner = rival ?? (first && index > 0 ? files[0] : undefined);
    if (winner) return { file, source, scope: { never: `${winner} is read instead` }, body: '' };
    if (typeof when !== 'function') return { file, source, scope: when ?? 'always', body: tree.text(file) };
    const { fields, body } = split(tree, file);
    return { file, source, scope: when(fields), body };
  });
}

function inAnyCase(tree: Tree, path: string): string[] {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const paths = tree.namesIn(folder.slice(0, -1)).map((name) => folder + name);
  return paths.filter((each) => each.toLowerCase() === path.toLowerCase()).slice(0, 1);
}

type Split = { fields: Record<string, unknown>; body: string };

const splits = new WeakMap<Tree, Map<string, Split>>();

function split(tree: Tree, file: string): Split {
  return cached(
    cached(splits, tree, () => new Map<string, Split>()),
    file,
    () => {
      return unlessBadInput(() => readFrontmatter(tree.text(file))) ?? { fields: {}, body: tree.text(file) };
    },
  );
}
