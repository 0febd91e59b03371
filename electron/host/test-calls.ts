import type { TestApi } from '#shared/host/test-api.ts';
import type { OpenProjects } from './open-projects.ts';
import type { Calls, Requests } from './requests.ts';

export const TEST_REQUESTS: Requests<TestApi> = {};

export function testCalls(_projects: OpenProjects): Calls<TestApi> {
  return {};
}
