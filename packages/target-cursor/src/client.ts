import type { Client } from '@plugport/core';
import { withOwnProtocol } from '@plugport/core';
import { convert } from './converter.ts';
import { facts } from './facts.ts';
import { registerHook } from './native-hook.ts';
import { write } from './writer.ts';

export const client: Client = { ...facts, ...withOwnProtocol({ convert, write }, registerHook) };
