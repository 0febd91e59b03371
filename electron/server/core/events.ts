import type { Clock } from '#shared/base/clock.ts';
import { Listeners } from '#shared/base/listeners.ts';
import type { Peer } from '../../http/peer.ts';

/** Something that happened on the server, under the names that it has on the wire. */
export interface ServerEvent {
  readonly address: string;
  /** By language. */
  readonly eventtext: Readonly<Record<string, string>>;
  readonly eventtype: string;
  readonly priority: number;
  readonly username: string;
  readonly SourceName: string;
  readonly SourceNode: string;
  readonly EventId: string;
  readonly timestamp: number;
  readonly ReceiveTime: number;
}

/** The server's own events: the name in their type and source, the priority, and the English and German text. */
const ANNOUNCEMENTS = {
  login: ['Login', 100, 'Logged in', 'Angemeldet'],
  logout: ['Logout', 100, 'Logged out', 'Abgemeldet'],
  loginFailed: ['LoginFailed', 500, 'Login failed', 'Anmeldung fehlgeschlagen'],
  codeFailed: ['TwoFactorFailed', 500, 'Second factor refused', 'Zweiter Faktor abgelehnt'],
  locked: ['UserLocked', 700, 'Locked after too many tries', 'Nach zu vielen Versuchen gesperrt'],
  passwordChanged: ['PasswordChange', 300, 'Password changed', 'Passwort geändert'],
  passwordChangeFailed: ['PasswordChangeFailed', 500, 'Password change failed', 'Passwortänderung fehlgeschlagen'],
  userChanged: ['UserChange', 500, 'User changed', 'Benutzer geändert'],
  emailChanged: ['EmailChange', 300, 'E-mail address changed', 'E-Mail-Adresse geändert'],
  twoFactorReset: ['TwoFactorReset', 300, 'Second factor reset', 'Zweiter Faktor zurückgesetzt'],
  restart: ['Restart', 700, 'Server restarted', 'Server neu gestartet'],
} as const;

export interface Announcement {
  readonly kind: keyof typeof ANNOUNCEMENTS;
  readonly username: string;
  /** The user whom it concerns. */
  readonly subject: string;
  readonly peer?: Peer | undefined;
  readonly detail?: string | undefined;
}

export class Events {
  readonly onAnnounce = new Listeners<Announcement>();
  readonly onEvent = new Listeners<ServerEvent>();
  readonly #clock: Clock;
  #lastId = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  announce(
    kind: Announcement['kind'],
    username: string,
    more: Partial<Omit<Announcement, 'kind' | 'username'>> = {},
  ): void {
    const { subject = username } = more;
    this.onAnnounce.emit({ ...more, kind, username, subject });
    const [name, priority, en, de] = ANNOUNCEMENTS[kind];
    const [eventtype, who] = [`WebAccess${name}EventType`, subject && `: ${subject}`];
    const eventtext = { en: en + who, de: de + who };
    this.#raise({
      address: eventtype,
      eventtype,
      eventtext,
      priority,
      username,
      SourceName: `Server/WebAccess/${name}`,
    });
  }

  #raise(event: Omit<ServerEvent, 'SourceNode' | 'EventId' | 'timestamp' | 'ReceiveTime'>): void {
    const now = this.#clock.now();
    const EventId = `event-${now}-${++this.#lastId}`;
    this.onEvent.emit({ ...event, SourceNode: event.address, EventId, timestamp: now, ReceiveTime: now });
  }
}
