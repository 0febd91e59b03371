interface Ticket {
  readonly body: string;
  readonly token: string | undefined;
}

/**
 * Decides which requests carry the arming token. A write waits for the one before it, so what counts is the moment
 * when it was issued: a press made unarmed never gets one.
 */
export class ArmingGate {
  #token: string | undefined;
  /** The host lets a release pass with it, however long the link was lost. */
  #lastToken: string | undefined;
  #tickets: Ticket[] = [];

  get token(): string | undefined {
    return this.#token;
  }

  set token(token: string | undefined) {
    this.#token = token;
    this.#lastToken = token ?? this.#lastToken;
  }

  /** Notes a write that is issued now. Returns the function to call with its outcome, which tells whether it left. */
  issue(body: string, isRelease = false): () => 'sent' | 'unsent' {
    const ticket = { body, token: isRelease ? this.#lastToken : this.#token };
    this.#tickets.push(ticket);
    return () => {
      const fate = this.#tickets.includes(ticket) ? 'unsent' : 'sent';
      this.#spend(ticket);
      return fate;
    };
  }

  /** For a write that leaves now. They leave in the order of their issue. */
  tokenForWrite(body: string): string | undefined {
    const ticket = this.#tickets.find((one) => one.body === body);
    this.#spend(ticket);
    return ticket?.token;
  }

  #spend(ticket: Ticket | undefined): void {
    this.#tickets = this.#tickets.filter((one) => one !== ticket);
  }
}
