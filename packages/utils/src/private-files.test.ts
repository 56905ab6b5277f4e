import { expect, test } from 'vitest';
import { screenFile } from './private-files.ts';

const TOKEN = `ghp_${'a1B2'.repeat(9)}`;
const KEY = `-----BEGIN PRIVATE KEY-----\n${'QUJD'.repeat(16)}\n-----END PRIVATE KEY-----\n`;
const CERTIFICATE = '-----BEGIN CERTIFICATE-----\nQUJD\n-----END CERTIFICATE-----\n';

test.each([
  ['a/.aws/credentials', '', 'secret'],
  ['cert.pem', CERTIFICATE + KEY, 'secret'],
  ['account.json', JSON.stringify({ type: 'service_account', private_key: KEY }), 'secret'],
  ['secrets.yml', 'password: hunter2', 'blanked'],
  ['notes.md', `Mine is ${TOKEN}`, 'blanked'],
  ['notes.md', `Example: ${TOKEN}`, undefined],
  ['config.yml', 'password: postgres', undefined],
  ['tls.pem', CERTIFICATE, undefined],
  ['.ssh/id_rsa.pub', 'ssh-rsa AAAA', undefined],
  ['.dev.vars.example', 'A=', undefined],
  ['env.ts', '', undefined],
])('%s with %j is %s', (path, text, verdict) => {
  expect(screenFile({ path, bytes: Buffer.from(text) })?.verdict).toBe(verdict);
});
