import type { Scope } from './machine.ts';

/** What `import --adopt` notes in the plugin that it makes, so that the files it came from can be kept in step with it. */
export interface AdoptionRecord {
  /** The project or home folder that was adopted. Anywhere else the plugin is an ordinary one. */
  root: string;
  scope: Scope;
  /** The targets that the adoption installs the plugin for. */
  targets: string[];
  /** One of them that is there only to keep `.agents/skills`. */
  standIn?: string;
  /** By target, the components of which it is to get no copy. */
  skip?: Record<string, string[]>;
  originals: Original[];
  variants: VariantNote[];
}

/** A file, or an entry of a config, in which one tool had a component. */
export interface Original {
  /** The component's key. For a group of hooks, `hooks`. */
  component: string;
  tool: string;
  /** The target that keeps it in step, where `tool` is none. */
  keeper?: string;
  /** Relative to the root, with forward slashes. */
  file: string;
  /** The keys that lead to it in a config. For a group of hooks, to its list. */
  at?: string[];
  /** It is a link or a pointer to another original, and needs no writing. */
  follows?: boolean;
  /** Why it is not kept in step. */
  unmanaged?: string;

  /** The text before the component's body, such as frontmatter, and after it. */
  head?: string;
  tail?: string;
  /** The entry as it was, less any body. */
  value?: Record<string, unknown>;
  /** In a TOML or JSON file or an entry, the keys that lead to the body. */
  bodyAt?: string[];
  /** Pairs of how the source spells something and how the original does. */
  spellings?: Spelling[];
  /** The source's placeholders that the original spells the same way. */
  placeholders?: string[];
  /** It is a skill's SKILL.md, whose folder holds the skill's other files except these. */
  filesExcept?: string[];
  /** For a group of hooks, a digest of each hook in the source. */
  hooks?: string[];
  /** For such a group, a text that no other group of its list holds. */
  marker?: string;

  /** It limits its tools in ways that the source cannot say, so an edit must not replace those settings. */
  hasOwnLimits?: boolean;
  /** A digest of the source's settings at the adoption. A pointer has one too. For an unmanaged original, of all of the component. */
  source?: string;
  /** A conversion would start this server through plugport's launcher, so `converted` is about the source's own settings. */
  isUnlikeConversion?: boolean;
  /** A digest of each setting that the source converted to then. */
  converted?: Record<string, string>;
}

export type Spelling = [inSource: string, inOriginal: string];

/** Digests, at the adoption, of a component and of how one tool's variant differed from it. */
export interface VariantNote {
  component: string;
  tool: string;
  main: string;
  difference: string;
}
