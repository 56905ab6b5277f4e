import { type Command, type Skill, slugOf } from '@plugport/core';
import { groupBy } from '@plugport/utils';

/** A plugin's skill is typed by its `name`. One that is a title, or is another's name too, leaves the folder's in place. */
export function withTypedNames(skills: Skill[], commands: Command[]): Skill[] {
  if (skills.every(({ aliases }) => aliases.length === 0)) return skills;
  const spellings = groupBy(
    [...skills, ...commands].flatMap(({ id, aliases }) => [id, ...aliases]),
    (name) => name,
  );
  return skills.map((skill) => {
    const [name] = skill.aliases;
    const isUsable = name !== undefined && slugOf(name) === name && spellings.get(name)?.length === 1;
    return isUsable ? { ...skill, name } : skill;
  });
}
