/** The present, for the samples that the editor shows in place of a server's data. */
export const SAMPLE_TIME = Date.UTC(2026, 0, 15, 10, 30, 0);
