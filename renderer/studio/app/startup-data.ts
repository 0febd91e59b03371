import { loadUsualFonts } from '../../player/surface/fonts.ts';
import { callHost } from '../core/host/host.ts';
import { useHostInfo } from '../core/host/host-info.ts';
import { useSettings } from '../core/host/settings.ts';
import { followTheme } from '../core/host/theme.ts';
import type { ReadyProject } from '../features/opening/compile-opened.ts';
import { readProject } from '../features/opening/read-project.ts';

export interface StartupData {
  /** Nothing if it could not be read, which the user is told. */
  readonly opened: ReadyProject | undefined;
  readonly isExample: boolean;
}

/** What the first frame needs from the host. This file's imports hold up those requests, so keep them light. */
export async function fetchStartupData(): Promise<StartupData> {
  // A font that arrives after the first layout would make for a second one.
  const fonts = Promise.allSettled([loadUsualFonts(), document.fonts.load('13px "Inter Variable"')]);
  // The browser parses the rest of the studio on another thread while this compiles the project.
  const compiler = import('../features/opening/compile-opened.ts');
  const { settings, start, ...session } = await callHost('session', {});
  useSettings.setState(settings);
  useHostInfo.setState(session);
  followTheme();
  const [read, { compileOpened }] = await Promise.all([readProject(start), compiler]);
  const [opened] = await Promise.all([compileOpened(read), fonts]);
  return { opened, isExample: 'example' in start };
}
