import type { OpenedProject } from '#shared/host/file-api.ts';
import { loadUsualFonts } from '../../player/surface/fonts.ts';
import { callHost } from '../core/host/host.ts';
import { useHostInfo } from '../core/host/host-info.ts';
import { useSettings } from '../core/host/settings.ts';
import { followTheme } from '../core/host/theme.ts';
import { readProject } from '../features/opening/read-project.ts';

export interface StartupData {
  /** Nothing if it could not be read, which the user is told. */
  readonly opened: OpenedProject | undefined;
  readonly isExample: boolean;
}

/** What the first frame needs from the host. This file's imports hold up those requests, so keep them light. */
export async function fetchStartupData(): Promise<StartupData> {
  // A font that arrives after the first layout would make for a second one.
  const fonts = Promise.allSettled([loadUsualFonts(), document.fonts.load('13px "Inter Variable"')]);
  const { settings, start, ...session } = await callHost('session', {});
  useSettings.setState(settings);
  useHostInfo.setState(session);
  followTheme();
  const [opened] = await Promise.all([readProject(start), fonts]);
  return { opened, isExample: 'example' in start };
}
