const SAMPLES =
  /^_*(?:examples?|samples?|templates?|fixtures?|tests?|testdata|evals?|dist|build|out|target|vendor|third[_-]party)_*$/i;
const RETIRED = /^[._]*(?:deprecated|archived?|disabled|retired|old|drafts?|wip|in-progress|backups?)$/i;
const TEMPLATE = /^[._]*(?:template|template-skill|skill-template)$/i;
const ABOUT =
  /^(?:readme|index|changelog|changes|contributing|licen[cs]e|notice|code[_-]of[_-]conduct|claude|agents|gemini|todo)(?:[._-][a-z]{2}(?:[_-][a-z]+)?)?\.md$/i;

/** Why a skill's folder or a prompt's file is not among what a repository publishes, if its place says so. */
export function whyUnpublished(path: string): string | undefined {
  const folders = path.split('/');
  const name = folders.pop() ?? '';
  if (folders.some((folder) => RETIRED.test(folder))) return 'its folder marks it as retired or unfinished';
  // Below skills/, `test` and `build` are subjects.
  const above = folders.includes('skills') ? folders.slice(0, folders.indexOf('skills')) : folders;
  const isSample = above.some((folder) => SAMPLES.test(folder)) || (folders[0] !== 'skills' && TEMPLATE.test(name));
  return isSample ? 'its folder marks it as a sample or a copy' : undefined;
}

/** A README, a licence or the like. */
export function isAboutRepository(name: string): boolean {
  return ABOUT.test(name);
}
