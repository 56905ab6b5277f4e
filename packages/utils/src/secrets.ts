const TOKEN_SHAPES = [
  /gh[pousr]_[A-Za-z0-9]{20,255}/,
  /github_pat_\w{22,255}/,
  /glpat-[\w-]{20,255}/,
  /sk-(?=[\w-]{0,60}\d)[\w-]{20,255}/,
  /[rs]k_(?:live|test)_[A-Za-z0-9]{16,255}/,
  /xox[abeprs]-[A-Za-z0-9-]{10,255}/,
  /(?:AKIA|ASIA)[A-Z0-9]{16}/,
  /AIza[\w-]{35}/,
  /(?:npm|hf)_[A-Za-z0-9]{30,255}/,
  /eyJ[\w-]{10,2000}\.eyJ[\w-]{10,8000}\.[\w-]{10,2000}/,
];
// The check for a word's start comes afterwards: at the front of the pattern it would keep the engine from skipping ahead.
const TOKEN = new RegExp(TOKEN_SHAPES.map((shape) => shape.source).join('|'), 'g');
const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,30}PRIVATE KEY-----(?:\s|\\n){1,4}[A-Za-z0-9+/=\s\\]{40,8000}/g;
const URL_PASSWORD = /(?<=:\/\/[^\s/:@'"]{0,200}:)[^\s/@'"]{1,500}(?=@)/g;
const ASSIGNMENT = /(?<![\w-])([\w-]{3,60})"?\s{0,3}[:=]\s{0,3}["']?(?:(?:Bearer|Basic|Token) )?/g;
const VALUE = /[^\s"'&,;]{0,2000}/y;
const SECRET_NAME =
  /(?:token|secret|password|passwd|passphrase|credentials?|authorization|cookie|apikey|(?:^|_)(?:key|pat|pass|auth|sig|signature))$/;
const HARMLESS_NAME =
  /(?:public|publishable|primary|partition|sort|cache|project|idempotency)_key$|(?:^|_)(?:max|min)_token$/;
const STAND_IN = /^[<[{]|^your|[-_]here$|xxxx|\.\.\.|\*\*\*|example$|placeholder|change_?me|redacted/i;
const NOT_A_SECRET =
  /^(?:true|false|none|null|yes|no|on|off|[01]|oauth2?|bearer|basic)$|^(?:~|\.{0,2})\/[\w./ -]*$|^https?:/i;

export interface SecretMatch {
  index: number;
  value: string;
}

/** Whether a literal `value` under the key `name` (an env variable, header, flag or query key) is a secret. */
export function isSecretPair(name: string, value: string): boolean {
  return (
    isSecretName(name) &&
    value !== '' &&
    !/^\$|\$\{|\{env:/.test(value) &&
    !STAND_IN.test(value) &&
    !NOT_A_SECRET.test(value)
  );
}

/** Secrets that their shape gives away: vendors' tokens and private keys. */
export function findTokens(text: string): SecretMatch[] {
  const keys = text.includes('PRIVATE KEY-----') ? [...text.matchAll(PRIVATE_KEY)] : [];
  const tokens = [...text.matchAll(TOKEN)].filter(({ index }) => !/[\w-]/.test(text.charAt(index - 1)));
  return [...tokens, ...keys]
    .map((match) => ({ index: match.index, value: match[0] }))
    .filter(({ value }) => !STAND_IN.test(value));
}

/** Tokens, passwords in URLs, and the values of `name=value` and `name: value` where the name says secret. */
export function findSecrets(text: string): SecretMatch[] {
  const found = findTokens(text);
  for (const match of text.includes('://') ? text.matchAll(URL_PASSWORD) : []) {
    if (isSecretPair('password', match[0])) found.push({ index: match.index, value: match[0] });
  }
  let reached = 0;
  for (const { 0: head, 1: name = '', index } of text.matchAll(ASSIGNMENT)) {
    if (index < reached || !isSecretName(name)) continue;
    VALUE.lastIndex = index + head.length;
    const value = VALUE.exec(text)?.[0] ?? '';
    if (!isSecretPair(name, value)) continue;
    found.push({ index: index + head.length, value });
    reached = VALUE.lastIndex;
  }
  return found;
}

/** Replaces each match; where two overlap, the one that starts first and reaches furthest wins. */
export function replaceSecrets(text: string, matches: SecretMatch[], replace: (secret: string) => string): string {
  let result = '';
  let done = 0;
  for (const { index, value } of matches.toSorted((a, b) => a.index - b.index || b.value.length - a.value.length)) {
    if (index < done) continue;
    result += text.slice(done, index) + replace(value);
    done = index + value.length;
  }
  return result + text.slice(done);
}

/** For anything shown to a person: errs on the side of hiding. */
export function redact(text: string): string {
  return replaceSecrets(text, findSecrets(text), () => '***')
    .replace(/(?<=https?:\/\/)[^\s/@'"]{1,500}@/g, '***@')
    .replace(/(?<![\w-])(--[\w-]{1,60})(["']?,?\s{1,40}["']?)([^\s"',-][^\s"',]{0,2000})/g, (all, flag, gap, value) =>
      isSecretPair(flag, value) ? `${flag}${gap}***` : all,
    );
}

export function isSecretName(name: string): boolean {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .replace(/\W/g, '_')
    .toLowerCase();
  return SECRET_NAME.test(words) && !HARMLESS_NAME.test(words);
}

/** Whether a token may go to this origin. Plain http would show it to whoever listens. */
export function isPrivateRoute(origin: string): boolean {
  return /^https:|^http:\/\/(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/.test(origin);
}
