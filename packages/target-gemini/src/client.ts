import type { Client, TargetRecord } from '@plugport/core';
import { withOwnProtocol } from '@plugport/core';
import { convert } from './converter.ts';
import { factsOf } from './facts.ts';
import { registerHook } from './native-hook.ts';
import { write } from './writer.ts';

export function clientOf(record: TargetRecord): Client {
  return { ...factsOf(record), ...withOwnProtocol({ convert, write }, registerHook) };
}
