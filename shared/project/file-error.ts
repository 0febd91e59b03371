/** A file cannot be used. The message is one line for the user that names the file and the cause. */
export class FileError extends Error {
  readonly file: string;
  readonly reason: string;
  readonly line: number | undefined;

  constructor(file: string, reason: string, line?: number) {
    super();
    this.name = 'FileError';
    this.file = file;
    this.reason = reason;
    this.line = line;
    this.message = `${file}: ${this.detail}`;
  }

  /** The message without the file's name. */
  get detail(): string {
    return this.line === undefined ? this.reason : `line ${this.line}: ${this.reason}`;
  }
}
