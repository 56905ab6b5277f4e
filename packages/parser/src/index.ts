export { fileNamesOf, LANGUAGES } from './codeguard/languages.ts';
export { readRuleFolder } from './codeguard/rule-folder.ts';
export { exclusionsOf, isCodeguardRule, isCustomRule } from './codeguard/rule-set.ts';
export { draftOf, toInvocable } from './components/prompts.ts';
export { readFiles } from './components/skills.ts';
export { toBoolean, toGlobList, toText, toToolList } from './components/values.ts';
export { writeCheckoutRecord } from './files/checkout-record.ts';
export { readFile, readText } from './files/contents.ts';
export { attempt } from './files/faults.ts';
export { inMegabytes, LIMITS } from './files/limits.ts';
export { createReader, type Entry, find, list, type Reader, walk } from './files/reader.ts';
export { isKnowledgeFile, readKnowledgeFile } from './knowledge/source.ts';
export { readSyntaxes } from './knowledge/syntaxes.ts';
export { manifestName, type NestedPlugin, nestedPlugins, skillsByName, unlistedIn } from './layouts/catalogue.ts';
export { hasManifest, readFolder } from './layouts/read-folder.ts';
export { meantBy, readPart } from './layouts/read-part.ts';
export { isEmpty, isNameClash } from './plugin/assemble.ts';
export {
  MARKETPLACE,
  type Marketplace,
  type MarketplaceEntry,
  readMarketplace,
  subfolderOf,
  subpathOf,
} from './plugin/marketplace.ts';
export type { IsOutput, Person, ReadOptions } from './plugin/options.ts';
export { readPlugin } from './plugin/plugin.ts';
export { type ClaudePlugin, claudePlugins, readInstalledPlugin } from './setup/installed.ts';
export { claudeHome, PERSONAL_NAME, PRIVATE_NAME, readPersonal, readPrivateServers } from './setup/personal.ts';
export { readProject } from './setup/project.ts';
export { type InstalledPlugin, installedPlugins, type KnownMarketplace, knownMarketplaces } from './setup/registry.ts';
export { privateServers } from './setup/state.ts';
