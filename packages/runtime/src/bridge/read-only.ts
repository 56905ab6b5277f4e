const ANY = (): boolean => true;
const READERS = new Map<string, (args: string[]) => boolean>([
  ...['cat', 'head', 'tail', 'ls', 'wc', 'nl', 'pwd', 'cd', 'grep', 'stat', 'cut', 'echo'].map(
    (name) => [name, ANY] as const,
  ),
  ['rg', (args) => !args.some((arg) => /^--(?:pre|hostname-bin)|[{}]/.test(arg))],
  ['find', (args) => !args.some((arg) => /^-(?:exec|ok|delete|fprint|fls)|[{}]/.test(arg))],
  [
    'sed',
    ([flag, script = '', ...files]) =>
      flag === '-n' && /^[\d,$]+p$/.test(script) && !files.some((file) => /^-|[{}]/.test(file)),
  ],
]);

const CMDLETS =
  /^(?:Get-(?:Content|ChildItem|Item|Location)|Set-Location|Select-(?:String|Object)|(?:Measure|Sort)-Object|(?:Test|Resolve)-Path|Write-Output|gc|gci|dir|sls|type)$/i;

/** Whether a command only looks at files, in a way that Claude's Read, Grep and Glob could. */
export function onlyReads(words: string[]): boolean {
  const [name = '', ...args] = words;
  return READERS.get(name)?.(args) ?? false;
}

/** The same in PowerShell, which has its own commands beside those programs. */
export function onlyReadsInPowerShell(words: string[]): boolean {
  return CMDLETS.test(words[0] ?? '') || onlyReads(words);
}
