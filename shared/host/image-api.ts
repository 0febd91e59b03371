export type ImageApi = Record<never, never>;
