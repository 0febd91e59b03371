import type { SideFileApi } from '#shared/host/side-file-api.ts';
import type { OpenProjects } from './open-projects.ts';
import type { Calls, Requests } from './requests.ts';

export const SIDE_FILE_REQUESTS: Requests<SideFileApi> = {};

export function sideFileCalls(_projects: OpenProjects): Calls<SideFileApi> {
  return {};
}
