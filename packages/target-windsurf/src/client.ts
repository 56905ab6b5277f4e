import type { Client } from '@plugport/core';
import { convert } from './converter.ts';
import { facts } from './facts.ts';
import { write } from './writer.ts';

export const client: Client = { ...facts, convert, write };
