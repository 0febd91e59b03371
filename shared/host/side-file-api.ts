export type SideFileApi = Record<never, never>;
