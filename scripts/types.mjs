// The library's declarations as one file. A type that a signature names and that library.ts does not export is an error.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

export function libraryTypes(root) {
  fs.mkdirSync(path.join(root, '.cache'), { recursive: true });
  const scratch = fs.mkdtempSync(path.join(root, '.cache', 'types-'));
  try {
    const flags =
      '-p tsconfig.types.json --noEmit false --declaration --emitDeclarationOnly --noCheck --rootDir packages';
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags.split(' '), '--outDir', scratch], {
      cwd: root,
      stdio: ['ignore', 2, 2],
    });
    return rollUp(root, scratch);
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}

function rollUp(root, declarations) {
  const [entry, output] = ['engine/src/library.d.ts', 'rolled-up.d.ts'].map((name) => path.join(declarations, name));
  const compilerOptions = {
    module: 'preserve',
    target: 'es2023',
    lib: ['es2023'],
    skipLibCheck: true,
    paths: { '@plugport/*': [path.join(declarations, '*/src/index.d.ts')] },
  };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: path.join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: entry,
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      dtsRollup: { enabled: true, untrimmedFilePath: output },
      newlineKind: 'lf',
      messages: { extractorMessageReporting: { 'ae-forgotten-export': { logLevel: 'error' } } },
    },
  });
  // A constant stands only behind a `typeof`, and exporting it would promise a value.
  const quiet = (message) => {
    if (message.logLevel !== 'error' || /"[A-Z_\d]+"/.test(message.text)) message.logLevel = 'none';
  };
  if (!Extractor.invoke(config, { localBuild: true, messageCallback: quiet }).succeeded)
    throw new Error('Export these types from packages/engine/src/library.ts.');
  return fs.readFileSync(output, 'utf8');
}
