export { CODES, CONVERSION_CODES, type Code, LINT_CODES, SOURCE_CODES } from './codes/index.ts';
export {
  type Access,
  accessOf,
  grantTools,
  isLimited,
  MINOR_TOOLS,
  mayUse,
  mcpToolOf,
  parseRule,
  patternedRules,
  reportLostLimits,
  toAllowList,
} from './convert/access.ts';
export { buildBundle, componentFile, markdownFile } from './convert/bundle.ts';
export { convertPrompt, listedSkills, preloadedSkills } from './convert/fields.ts';
export { isGuard } from './convert/handlers.ts';
export {
  commandPerShell,
  type HookMember,
  hookEntryValue,
  hookGroup,
  hookGroupKeepingExitCode,
  KEEP_EXIT_CODE,
} from './convert/hook-entry.ts';
export { dialectReference } from './convert/hook-module.ts';
export { isToolEvent, reachOf } from './convert/hook-tools.ts';
export { type LanguageServerRecipe, languageServerCommands } from './convert/language-servers.ts';
export { nativeHandler } from './convert/native-hook.ts';
export { type RegisterHook, withOwnProtocol } from './convert/own-protocol.ts';
export { LOCKFILES, PACKAGES_FILE, type PackagesWanted, restoreCommand } from './convert/packages.ts';
export { expandBraces, fixedFolderOf, globPattern, isGlob, rootedGlob } from './convert/patterns.ts';
export { fitText, hiddenClaudeFile, instructionsFile, instructionsWith, type RuleShape } from './convert/rules.ts';
export { dialectPart, NO_LINT, PARTS, RUNTIME_FOLDER, runtimeFile, runtimePath } from './convert/runtime-files.ts';
export { serverTimeout, withoutInherited } from './convert/server-fields.ts';
export { oauthClient } from './convert/server-oauth.ts';
export { extractSecrets, joinValue, mapServer, referencesOf, splitValue } from './convert/server-values.ts';
export {
  claudeShape,
  claudeVariable,
  convertServers,
  type NativeServer,
  type ServerShape,
  withOptions,
} from './convert/servers.ts';
export { promptCommands } from './convert/session/commands.ts';
export { agentAsSkill, convertSkill } from './convert/skills.ts';
export { isExampleFile, isSecretFile, isSecretSkillFile } from './convert/tree.ts';
export { decodeSource } from './decode-source.ts';
export { type ClientParts, type DefinedTarget, defineTarget, forkTarget } from './define-target.ts';
export { fidelityOf, isLoss, report } from './findings.ts';
export { knowledgeComponents } from './knowledge/indexes.ts';
export type { Budget, InstructionsBudget, ListBudget } from './model/budget.ts';
export type { Conversion, Options } from './model/conversion.ts';
export { type CodeInfo, FIDELITIES, type Fidelity, type Finding } from './model/finding.ts';
export {
  ALL_KINDS,
  componentsOf,
  isNamedKind,
  isPromptKind,
  KINDS,
  type Kind,
  keyOf,
  noComponents,
  promptsOf,
} from './model/kinds.ts';
export type { Knowledge, KnowledgeUnit } from './model/knowledge.ts';
export type { Imports, InstructionSource, Loading, Loads, RuleScope, TextLimit } from './model/loading.ts';
export { type Machine, SCOPES, type Scope } from './model/machine.ts';
export type {
  Bundle,
  BundleFile,
  BundleServer,
  HookEntry,
  HookRegistration,
  Plan,
  PlannedBlock,
  PlannedEntry,
  PlannedFile,
  PlannedLink,
  SharedHook,
} from './model/plan.ts';
export type {
  Agent,
  Command,
  Component,
  Dependency,
  Extra,
  Hook,
  Invocable,
  LanguageServer,
  McpServer,
  Plugin,
  Prompt,
  RemoteServer,
  Rule,
  Skill,
  SourceFile,
  StdioServer,
  TextPart,
  UserOption,
  Variant,
} from './model/plugin.ts';
export type { RepositoryLocation } from './model/repository.ts';
export { type Disk, type Layout, PLACES, type Place, type Site } from './model/site.ts';
export {
  describeLocation,
  type FolderLocation,
  type GitLocation,
  type Location,
  type NpmLocation,
  type PersonalLocation,
  type Source,
  type UrlLocation,
} from './model/source.ts';
export type {
  Client,
  ClientFacts,
  HookEvent,
  HookFacts,
  McpFacts,
  McpField,
  NamingFacts,
  PromptStyle,
  ProseFacts,
  RuleCarriers,
  SkillFacts,
  Target,
  TargetFacts,
  TargetRecord,
  ToolFacts,
  UnjudgedTool,
} from './model/target.ts';
export { MAX_NAME, type NameHistory, type Names, nameOf, slotOf, slugOf } from './names.ts';
export { inLatinIfNeeded } from './names-script.ts';
export {
  baseFolder,
  cacheFolder,
  envFolder,
  ownFolder,
  placeOf,
  scopeRoot,
  shownPath,
  writtenPath,
  xdgFolder,
} from './places.ts';
export { blockFileOf, type PlannedPlugin, type PlanRequest, planPlugin } from './plan-plugin.ts';
export { fencesOf } from './prose/fences.ts';
export { claudeServerName, lookupOf } from './prose/lookup.ts';
export { isInCodeSpan, textBefore } from './prose/marks.ts';
export { upwardPaths } from './prose/references.ts';
export { relocatePrompt } from './prose/relocate.ts';
export { teachesPlugins } from './prose/samples.ts';
export { scanBody, scanDescription } from './prose/scan.ts';
export { hasOwnText, placeFinder } from './repeats/loaded.ts';
export { globsIn, scopeByAlwaysApply, scopeByTrigger } from './rule-scope.ts';
export { filterComponents, selectComponents, selects, spellingsOf } from './select.ts';
export { differsByTarget, type Neighbour, tailor } from './tailor.ts';
export { importsOf, joinParts } from './text-parts.ts';
export { buildPlan, hookEntries, serverEntries, withVersion } from './write.ts';
