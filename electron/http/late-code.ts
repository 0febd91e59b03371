/** Loads on the first call. A failure is not kept, since a build that was under way may bring the file back. */
export function loadedOnce<Loaded>(load: () => Promise<Loaded>): {
  get(): Promise<Loaded>;
  /** Nothing if nobody has asked for it, or if it has failed. */
  ifLoaded(): Promise<Loaded | undefined>;
} {
  let loading: Promise<Loaded> | undefined;
  return {
    get() {
      loading ??= load().catch((error: unknown) => {
        loading = undefined;
        throw error;
      });
      return loading;
    },
    ifLoaded: async () => loading?.catch(() => undefined),
  };
}

/** For the user, of an error that nobody expected. */
export function unexpected({ code, message }: NodeJS.ErrnoException): string {
  return code?.endsWith('MODULE_NOT_FOUND')
    ? 'A part of Panelwright is missing, as after an update or a new build. Save your work, and start it again.'
    : `An internal error occurred: ${message}`;
}
