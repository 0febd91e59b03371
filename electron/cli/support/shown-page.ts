import { dirname, resolve } from 'node:path';
import { nameKey } from '#shared/base/name-key.ts';
import { compileProject, findPage } from '#shared/compile/compile.ts';
import { spokenLanguages } from '#shared/compile/locale-of.ts';
import { FileError } from '#shared/project/file-error.ts';
import type { OpenPage } from '#shared/runtime/stage/page-stack.ts';
import { suggestion } from '#shared/text/suggest.ts';
import { openUsableProject } from '../../files/usable-project.ts';
import { LocalScreen } from '../../screen/local-screen.ts';
import { mentionErrors, mentionNotices } from './problem-text.ts';

export interface PageOptions {
  readonly page?: string;
  readonly language?: string;
  /** `name=value` */
  readonly set?: readonly string[];
}

/** Runs the project until its page has settled with these values, and hands that page to `use`. */
export async function withShownPage(
  path: string,
  options: PageOptions,
  use: (page: OpenPage) => unknown,
): Promise<void> {
  const { project, notices } = await openUsableProject(path);
  const compiled = compileProject(project);
  if (options.page !== undefined && !findPage(compiled, options.page)) {
    const names = compiled.pages.map(({ name }) => name);
    throw new FileError(path, `has no page "${options.page}" to show.${suggestion(options.page, names)}`);
  }
  const { language } = options;
  const languages = spokenLanguages(compiled);
  if (language !== undefined && !languages.some((name) => nameKey(name) === nameKey(language)))
    throw new FileError(path, `has no language "${language}".${suggestion(language, languages)}`);
  const screen = await LocalScreen.open(compiled, dirname(resolve(path)));
  try {
    for (const assignment of options.set ?? []) {
      const equals = assignment.indexOf('=');
      const reason =
        equals < 1
          ? 'write it as variable=value.'
          : screen.set(assignment.slice(0, equals), assignment.slice(equals + 1));
      if (reason !== undefined) throw new FileError(path, `--set ${assignment}: ${reason}`);
    }
    if (language !== undefined) screen.runtime.setLanguage(language);
    screen.link.simulator.restartAlarms();
    screen.runtime.pages.start(options.page);
    await screen.settle().catch((error: Error) => {
      throw new FileError(path, error.message);
    });
    const { topPage } = screen.runtime;
    if (!topPage) throw new FileError(path, 'has no page to show.');
    await use(topPage);
    for (const fault of screen.takeScriptFaults()) console.error(fault);
    mentionNotices(notices);
    mentionErrors(path, compiled.problems);
  } finally {
    await screen.close().catch(() => undefined);
  }
}
