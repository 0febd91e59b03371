/** A file cannot be used. The message is one line for the user that names the file and the cause. */
export class FileError extends Error {
  constructor(file: string, cause: string) {
    super(`${file}: ${cause}`);
    this.name = 'FileError';
  }
}
