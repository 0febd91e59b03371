export type TestApi = Record<never, never>;
