// Tools spell links and placeholders differently. A text's gist has one spelling for each, so that such copies fold.
import { asList, escapeRegExp, unique } from '@plugport/utils';
import type { Item } from '../model.ts';

const KIND_FOLDER = '(?:rules|instructions|steering|commands?|workflows|prompts|agents?|droids|chatmodes)';
const ENDING = String.raw`(?:\.(?:instructions|prompt|agent|chatmode))?\.(?:mdc?|toml)\b`;

/** Gives each prompt its `gist`. */
export function findGists(prompts: Item[]): void {
  const folders = unique(prompts.flatMap(({ origins }) => /^\.[\w-]+(?=\/)/.exec(origins[0].place) ?? []));
  const toolPath = new RegExp(
    String.raw`(?<![\w.-])(?:\.?/)?(?:${folders.map(escapeRegExp).join('|')})/(?:${KIND_FOLDER}(?:/|\b))?((?:[\w./-]*\w(?=${ENDING}))?)(?:${ENDING})?`,
    'g',
  );
  for (const item of prompts) {
    const inAnyTool =
      folders.length > 0
        ? item.body.replace(
            toolPath,
            (_, name: string) => `tool/${name.replace(/\.(?:instructions|prompt|agent|chatmode)$/, '')}`,
          )
        : item.body;
    item.gist = withOneArgument(item, inAnyTool)
      .replace(/\]\((?:mdc:)?\.?\/?/g, '](')
      .replace(
        /(?<=^|[\s(])(?:@([\w.][\w./-]*\w)|`([\w.][\w./-]*\w)`)/g,
        (found, attached?: string, quoted?: string) => {
          const path = attached ?? quoted ?? '';
          return /[./]/.test(path) ? path : found;
        },
      );
  }
}

/** A prompt that takes one argument says the same whether that has a name, a number or neither. */
function withOneArgument({ fields }: Item, text: string): string {
  const names = asList(fields.arguments).map(String);
  if (names.length > 1 || /\$(?:[1-9]\b|ARGUMENTS\[[1-9])/.test(text)) return text;
  const spellings = ['0', String.raw`ARGUMENTS\[0\]`, ...names.map(escapeRegExp)];
  return text.replace(new RegExp(String.raw`(?<!\\)\$(?:${spellings.join('|')})(?!\w)`, 'g'), () => '$ARGUMENTS');
}
