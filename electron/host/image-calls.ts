import type { ImageApi } from '#shared/host/image-api.ts';
import type { OpenProjects } from './open-projects.ts';
import type { Calls, Requests } from './requests.ts';

export const IMAGE_REQUESTS: Requests<ImageApi> = {};

export function imageCalls(_projects: OpenProjects): Calls<ImageApi> {
  return {};
}
