import type { OpenedProject } from '#shared/host/file-api.ts';
import { loadUsualFonts } from '../../player/fonts.ts';
import { readProject } from '../files/read-project.ts';
import { callHost } from '../state/host.ts';
import { useSettings } from '../state/settings.ts';
import { followTheme } from '../theme/theme.ts';
import { useSession } from './session.ts';

export interface FirstThings {
  /** Nothing if it could not be read, which the user is told. */
  readonly opened: OpenedProject | undefined;
  readonly isExample: boolean;
}

/** What the first frame needs from the host. This file's imports hold up those requests, so keep them light. */
export async function fetchFirstThings(): Promise<FirstThings> {
  // A font that arrives after the first layout would make for a second one.
  const fonts = Promise.allSettled([loadUsualFonts(), document.fonts.load('13px "Inter Variable"')]);
  const { settings, start, ...session } = await callHost('session', {});
  useSettings.setState(settings);
  useSession.setState(session);
  followTheme();
  const [opened] = await Promise.all([readProject(start), fonts]);
  return { opened, isExample: 'example' in start };
}
