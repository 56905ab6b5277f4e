import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { knowledgeComponents, type Plugin } from '@plugport/core';
import { below, PlugportError, unlessBadInput } from '@plugport/utils';
import { readText } from '../files/contents.ts';
import { createReader, type Entry, find, type Reader } from '../files/reader.ts';
import { barePlugin } from '../plugin/bare-plugin.ts';
import { readKnowledge } from './manifest.ts';

const USUAL_NAME = 'knowledge.yaml';

/** Whether a source that was named is a manifest, not a folder. */
export function isKnowledgeFile(path: string): boolean {
  return /\.ya?ml$/i.test(path) && existsSync(path) && statSync(path).isFile();
}

/** A manifest by itself, whatever else its folder holds. */
export function readKnowledgeFile(path: string): Plugin {
  const real = realpathSync.native(path);
  const reader = createReader(dirname(real), dirname(real));
  const entry = find(reader, basename(real));
  if (!entry) throw new PlugportError('input', 'the manifest cannot be read', { file: path });
  return named(addKnowledge(barePlugin(reader, basename(reader.root)), entry));
}

/** A folder whose manifest is all that it offers. */
export function readKnowledgeFolder(root: string): Plugin | undefined {
  const plugin = withKnowledge(barePlugin(createReader(root, root), basename(root)));
  return plugin.knowledge && named(plugin);
}

/** Adds the manifest of the plugin's folder, if it has one, and the indexes that stand for it. */
export function withKnowledge(plugin: Plugin): Plugin {
  const { root, knowledge } = plugin;
  if (knowledge || ![USUAL_NAME, 'llms.txt'].some((name) => existsSync(join(root, name)))) return plugin;
  const entry = findManifest(createReader(root, root));
  return entry ? addKnowledge(plugin, entry) : plugin;
}

function addKnowledge(plugin: Plugin, entry: Entry): Plugin {
  const reader = createReader(plugin.root, plugin.root);
  const knowledge = readKnowledge(reader, entry);
  const { rules, agents } = knowledgeComponents(knowledge, { paths: '', globs: '' });
  // A report lists what was skipped by its component.
  for (const finding of reader.findings) if (finding.code === 'manifest-invalid') finding.component = 'rules/knowledge';
  plugin.findings.push(...reader.findings);
  return {
    ...plugin,
    knowledge,
    rules: [...plugin.rules, ...rules.filter(({ id }) => !plugin.rules.some((own) => own.id === id))],
    agents: [...plugin.agents, ...agents.filter(({ id }) => !plugin.agents.some((own) => own.id === id))],
    sourcePaths: [...plugin.sourcePaths, below(plugin.root, entry.path)],
  };
}

/** A project's name is the same in every clone, and its folder's is not. */
function named(plugin: Plugin): Plugin {
  return { ...plugin, name: plugin.knowledge?.project || plugin.name };
}

/** The head of `llms.txt` may say where it is. Other programs have a `knowledge.yaml` too. */
function findManifest(reader: Reader): Entry | undefined {
  const pointed = /^> *knowledge: *(\S+)/m.exec(headOf(reader, find(reader, 'llms.txt'), 4000))?.[1];
  const entry = pointed && find(reader, posix.normalize(`/${pointed}`).slice(1));
  if (entry && !entry.isFolder) return entry;
  const usual = find(reader, USUAL_NAME);
  return /^[{\s]{0,8}"?(?:kcp_version|units)"? *:/m.test(headOf(reader, usual)) ? usual : undefined;
}

function headOf(reader: Reader, entry: Entry | undefined, length?: number): string {
  return unlessBadInput(() => (entry && !entry.isFolder ? readText(reader, entry).slice(0, length) : '')) ?? '';
}
