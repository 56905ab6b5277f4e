import { joinPath, unique, valueAt } from '@plugport/utils';
import { names } from '../repo/paths.ts';
import { openRepo, type Repo } from '../repo/repo.ts';
import { findProjects } from './find-projects.ts';
import { isLibrary, type Project } from './project.ts';

/** What a repository is made with, by id: `javascript`, `python`; `react`, `django`; `pnpm`, `uv`. */
export interface Stack {
  ecosystems: string[];
  frameworks: string[];
  packageManagers: string[];
}

const FOR_TESTS =
  /<dependency>(?:(?!<\/dependency>)[\s\S]){0,600}?<scope>test<\/scope>|<exclusion>[\s\S]{0,300}?<\/exclusion>|^[ \t]*\w*[tT]est(?:Implementation|RuntimeOnly|Api)\b.*/gm;

/** Reads only a folder's listing and its manifests. */
export function detectStack(folder: string): Stack {
  const repo = openRepo(folder);
  return stackOf(repo, findProjects(repo));
}

export function stackOf(repo: Repo, all: Project[]): Stack {
  const projects = all.filter(({ manifests }) => manifests.length > 0);
  const frameworksOf = (project: Project): string[] => {
    const { servers, frameworks } = project.ecosystem;
    const texts = [...dependenciesOf(repo, project), ...project.settings].map(({ text }) => text);
    return Object.entries({ ...servers, ...frameworks }).flatMap(([id, pattern]) =>
      texts.some((text) => pattern.test(withoutProse(text))) ? id : [],
    );
  };
  return {
    ecosystems: unique(projects.map(({ ecosystem }) => ecosystem.id)),
    frameworks: unique(projects.flatMap(frameworksOf)),
    packageManagers: unique(projects.flatMap(({ manager }) => manager?.name ?? [])),
  };
}

/** The parts of a project's settings that list what it needs at run time. */
export function dependenciesOf(repo: Repo, { settings, ecosystem: { keys } }: Project): Project['settings'] {
  return settings.map(({ file, text }) => {
    if (!keys || !/\.(?:jsonc?|toml)$/.test(file))
      return {
        file,
        text: /dev|test|Packages\.props|\.(?:ini|ya?ml)$/.test(file.replace(/.*\//, ''))
          ? ''
          : text.replace(FOR_TESTS, ''),
      };
    return {
      file,
      text: JSON.stringify(
        keys.dependencies.map((key) => valueAt(repo.data(file), key.split('.'))),
        onlyText,
      ),
    };
  });
}

/** Whether a project is deployed and runs, so that it has settings to document and logs to keep. */
export function isService(repo: Repo, project: Project): boolean {
  const { folder, ecosystem } = project;
  const listens = repo
    .find([folder], names('Dockerfile Containerfile'))
    .some((file) => /^EXPOSE\s/m.test(repo.text(file)));
  const servers = Object.values(ecosystem.servers);
  const serves = dependenciesOf(repo, project).some(({ text }) => servers.some((server) => server.test(text)));
  const isDeployed = listens || repo.text(joinPath(folder, 'Procfile')).includes('web:');
  return isLibrary(project) ? isDeployed && serves : isDeployed || serves;
}

/** A name, a description or a keyword is no dependency. */
function withoutProse(text: string): string {
  return text.replace(
    /"?\b(?:keywords|classifiers)"?\s*[:=]\s*\[[^\]]*\]|"?\b(?:name|description)"?\s*[:=]\s*"[^"\n]*"|https?:\S+/g,
    '',
  );
}

function onlyText(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' ? String(value) : value;
}
