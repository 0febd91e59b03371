/** An edit cannot be made. The message tells the user why. */
export class EditRefused extends Error {}
