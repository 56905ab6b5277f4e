export { isEmpty, isNameClash, realFolder } from './assemble.ts';
export { type NestedPlugin, nestedPlugins, skillsByName, unlistedIn } from './catalogue.ts';
export { writeCheckoutRecord } from './checkout-record.ts';
export { fileNamesOf, LANGUAGES } from './codeguard/languages.ts';
export { readRuleFolder } from './codeguard/rule-folder.ts';
export { exclusionsOf, isCodeguardRule, isCustomRule } from './codeguard/rule-set.ts';
export { readFile, readText } from './contents.ts';
export { attempt } from './faults.ts';
export { hasManifest, readFolder } from './folder.ts';
export { type ClaudePlugin, claudePlugins, readInstalledPlugin } from './installed.ts';
export { isKnowledgeFile, readKnowledgeFile } from './knowledge/source.ts';
export { readSyntaxes } from './knowledge/syntaxes.ts';
export { inMegabytes, LIMITS } from './limits.ts';
export {
  MARKETPLACE,
  type Marketplace,
  type MarketplaceEntry,
  readMarketplace,
  subfolderOf,
  subpathOf,
} from './marketplace.ts';
export type { IsOutput, Person, ReadOptions } from './options.ts';
export { meantBy, readPart } from './part.ts';
export { claudeHome, PERSONAL_NAME, PRIVATE_NAME, readPersonal, readPrivateServers } from './personal.ts';
export { readPlugin } from './plugin.ts';
export { readProject } from './project.ts';
export { draftOf, toInvocable } from './prompts.ts';
export { createReader, type Entry, find, list, type Reader, walk } from './reader.ts';
export { type InstalledPlugin, installedPlugins, type KnownMarketplace, knownMarketplaces } from './registry.ts';
export { readFiles } from './skills.ts';
export { privateServers } from './state.ts';
export { toBoolean, toGlobList, toText, toToolList } from './values.ts';
