/** `2026-03-01T14:05:09.250`, in this machine's zone. The first `Intl.DateTimeFormat` would cost the start a frame. */
function localIso(time: number): string {
  return new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString().slice(0, -1);
}

export const timeOfDay = (time: number): string => localIso(time).slice(-12, -4);

export const timeWithMilliseconds = (time: number): string => localIso(time).slice(-12);

export const dateAndTime = (time: number): string => localIso(time).slice(0, -4).replace('T', ' ');
