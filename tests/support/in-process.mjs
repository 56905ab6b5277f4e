// Runs a command line in the test's own process, which is many times quicker than starting the CLI.
import { createRequire } from 'node:module';

export async function runInProcess(words, { cwd, env }) {
  const { runCommandLine } = createRequire(import.meta.url)('../../dist/plugport.cjs');
  const printed = { 1: '', 2: '' };
  const { exitCode } = await runCommandLine(words, {
    machine: { home: env.HOME, cwd, env, platform: process.platform },
    isTerminal: () => false,
    async write(descriptor, text) {
      printed[descriptor] += text;
    },
  });
  return { status: exitCode, signal: null, stdout: printed[1], stderr: printed[2] };
}
