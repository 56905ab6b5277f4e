export * from './client.ts';
export * from './commands.ts';
export { startServers } from './handshake.ts';
export { checkHooks, hasHooks, hookCommandsOf, isHookEntry } from './hooks.ts';
export * from './model.ts';
export type { TriedCall } from './native-call.ts';
export * from './servers.ts';
export * from './try.ts';
export * from './verdicts.ts';
