/** The host's calls that read a list of variables. */
export type VariablesApi = Record<never, never>;
