import { posix, win32 } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as utils from './index.ts';

describe('text', () => {
  const text = 'café “x”\n';
  const utf16 = (s) => Buffer.from(s, 'utf16le');
  test('toUtf8 gives the bytes of Buffer.from, which the next call leaves alone', () => {
    const texts = ['', 'Plain\n\n', 'Café → 🚢', `${'→'.repeat(100_000)} end`];
    expect(texts.map(utils.toUtf8).map(String)).toEqual(texts);
  });

  test.each([
    ['utf8', Buffer.from(`\ufeff${text}`)],
    ['utf16le', utf16(`\ufeff${text}`)],
    ['utf16le', utf16(text)],
    ['utf16be', utf16(`\ufeff${text}`).swap16()],
    ['windows-1252', Buffer.from('caf\xe9 \x93x\x94\n', 'latin1')],
  ])('decodes %s and encodes the same bytes', (encoding, bytes) => {
    const decoded = utils.decodeText(bytes);
    expect(decoded).toMatchObject({ text, encoding });
    expect(utils.encodeText(decoded)).toEqual(bytes);
  });

  test('says when bytes are not text, or text has no bytes', () => {
    expect(utils.decodeText(Buffer.from([0x89, 0x50, 0, 0, 1]))).toBeUndefined();
    expect(utils.encodeText({ text: '→', encoding: 'windows-1252', bom: false })).toBeUndefined();
  });

  test('spells out terminal escapes', () => {
    expect(utils.printable('a\x1b[2Jb\u202e\n')).toBe('a\\u001b[2Jb\\u202e\\u000a');
  });

  test('shortens at a sentence', () => {
    expect(utils.shorten('One two three four. Five six seven.', 30)).toBe('One two three four.');
  });
});

describe('secrets', () => {
  const token = `ghp_${'a1B2'.repeat(9)}`;
  test.each([
    ['API_KEY', 'hunter2', true],
    ['X-Api-Key', 'abc', true],
    ['clientSecret', 'abc', true],
    ['MAX_TOKENS', '4096', false],
    ['TOKEN_FILE', 'abc', false],
    ['SSH_KEY', '~/.ssh/id', false],
    ['API_KEY', 'your-key-here', false],
    ['API_KEY', '${API_KEY}', false],
    ['USE_AUTH', 'true', false],
  ])('%s=%s: %s', (name, value, secret) => {
    expect(utils.isSecretPair(name, value)).toBe(secret);
  });

  test.each([
    [`see ${token}.`, 'see ***.'],
    ['postgres://me:pw1@db/x', 'postgres://me:***@db/x'],
    ['https://tok@host/x?api_key=abc&v=1', 'https://***@host/x?api_key=***&v=1'],
    ['"Authorization": "Bearer abc"', '"Authorization": "Bearer ***"'],
    ['"--password",\n  "abc"', '"--password",\n  "***"'],
    ['task-list-of-many-words-1234567890', 'task-list-of-many-words-1234567890'],
  ])('redacts %s', (text, expected) => {
    expect(utils.redact(text)).toBe(expected);
  });
});

describe('paths', () => {
  test.each(['../x', 'a/../b', '/abs', 'C:/x', 'a\\..\\b', 'a//b', '', './a'])('%j is not plain', (path) => {
    expect(utils.isPlainPath(path)).toBe(false);
  });

  test.each([
    [posix, ['/a/b', '/a/bc/d', '/e/'], ['/a', '/a/b', '/a/b/c', '/a/bc', '/a/bc/d/e', '/A/b', '/e/f', '/ef']],
    [win32, ['C:\\Me', 'D:\\'], ['c:\\me', 'C:\\Me\\x', 'C:\\Mel', 'D:\\x', 'E:\\x']],
  ])('isInsideAny agrees with isInside', (platform, folders, paths) => {
    expect(paths.map((path) => utils.isInsideAny(folders, path, platform))).toEqual(
      paths.map((path) => folders.some((folder) => utils.isInside(folder, path, platform))),
    );
  });

  test('follows Windows rules', () => {
    expect(utils.isInside('C:\\Users\\Me', 'c:\\users\\me\\x', win32)).toBe(true);
    expect(utils.isInside('C:\\Users\\Me', 'C:\\Users\\Mel', win32)).toBe(false);
    expect(utils.isInside('C:\\', 'C:\\x', win32)).toBe(true);
    expect(utils.below('C:\\p', 'a/b', win32)).toBe('C:\\p\\a\\b');
    expect(utils.relativePath('C:\\p\\a', 'C:\\p\\b\\c', win32)).toBe('../b/c');
    expect(utils.expandHome('~/x', 'C:\\Me', win32)).toBe('C:\\Me\\x');
  });

  test.each([
    ["/a b/it's $(x)", 'linux', `'/a b/it'\\''s $(x)'`],
    ['C:/Users/A B/x', 'win32', '"C:/Users/A B/x"'],
    ['C:/100%/x', 'win32', undefined],
  ])('quotes %s for %s', (word, platform, expected) => {
    expect(utils.quoteWord(word, platform)).toBe(expected);
  });
});

test('a token goes over https, or over loopback', () => {
  const allowed = ['https://example.com', 'http://localhost', 'http://127.0.0.1:8080', 'http://[::1]:1'];
  const refused = ['http://example.com', 'http://localhost.example.com', 'http://127.0.0.1.example.com:80'];
  expect([...allowed, ...refused].filter(utils.isPrivateRoute)).toEqual(allowed);
});
