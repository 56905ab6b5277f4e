import type { CommandWords, Values } from './words.ts';

/** A completer that offers nothing leaves PowerShell to offer paths. */
export function forPowerShell(commands: CommandWords[]): string[] {
  const names = commands.flatMap((command) => command.names);
  return [
    'Register-ArgumentCompleter -Native -CommandName plugport -ScriptBlock {',
    '  param($word, $line, $cursor)',
    '  $before = @($line.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { "$_" })',
    `  $offers = if ($before.Count -le 1) { ${list(names)} } else {`,
    '    switch ($before[1]) {',
    ...commands.flatMap(commandLines),
    '    }',
    '  }',
    '  $offers | Where-Object { $_ -and $_.StartsWith($word) }',
    '}',
  ];
}

function commandLines({ names, flags, argument }: CommandWords): string[] {
  const withValues = flags.flatMap(({ spellings, values }) =>
    values ? `        if ($before[-1] -cin ${list(spellings)}) { ${offer(values)}; break }` : [],
  );
  const spellings = list(flags.flatMap((flag) => flag.spellings));
  return [
    `      { $_ -in ${list(names)} } {`,
    ...withValues,
    `        if ($word.StartsWith('-')) { ${spellings} } else { ${offer(argument)} }`,
    '      }',
  ];
}

function offer(values: Values): string {
  if (Array.isArray(values)) return list(values);
  return values.includes('installed') ? 'plugport completion plugins 2>$null' : '@()';
}

function list(words: string[]): string {
  return `@(${words.map((word) => `'${word.replaceAll("'", "''")}'`).join(', ')})`;
}
