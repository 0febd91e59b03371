import type { Fields } from './data.ts';
import { isFields } from './replies.ts';

const BASIC = ['read', 'write'];
const ADVANCED = [...BASIC, 'session', 'subscribedata'];
const FILTERS = ['queryfilter', 'subscribefilter', 'readfilter'];
const SCADA = [...ADVANCED, ...FILTERS, 'aggregates', 'querynext', 'queryrelease'];
const LEVELS = new Map(Object.entries({ basic: BASIC, advanced: ADVANCED, scada: SCADA }));

/** What a server can do, going by its reply to `info`. */
export class Capabilities {
  readonly info: Fields;
  readonly #features: Set<string>;

  constructor(info: Fields) {
    this.info = info;
    const listed: unknown[] = Array.isArray(info.features) ? info.features : derivedFeatures(info);
    this.#features = new Set(listed.map((feature) => String(feature).toLowerCase()));
    const { filtersupport } = info;
    for (const command of FILTERS) {
      const support = isFields(filtersupport) ? filtersupport[command] : filtersupport;
      if (support === false) this.#features.delete(command);
      else if (support && !Array.isArray(info.features)) this.#features.add(command);
    }
    if (info.websocketsupport === true) this.#features.add('websocket');
  }

  has(feature: string): boolean {
    return this.#features.has(feature.toLowerCase());
  }

  hasMethod(name: string): boolean {
    return [this.info.methodsupport].flat().includes(name);
  }

  /** Otherwise its values must be polled. */
  get publishes(): boolean {
    return this.has('session') && this.has('subscribedata');
  }

  /**
   * Our own server answers a repeated request with its first reply, refuses a write that is late or overtaken, and
   * holds a `publish` no longer than it is asked to.
   */
  get isGuarded(): boolean {
    return this.info.deliveryguard === true;
  }

  /** All servers but one want a digest beside a password. */
  get wantsDigests(): boolean {
    return !String(this.info.vendorinfo).startsWith('Bachmann Visutec GmbH, atvise SCADA');
  }
}

function derivedFeatures({ certificationlevel, securitysupport, accesscontrolversion }: Fields): string[] {
  return [
    ...(LEVELS.get(String(certificationlevel).toLowerCase()) ?? [...SCADA, 'multipoint']),
    ...(securitysupport ? ['login', 'changepassword'] : []),
    ...(Number(accesscontrolversion) >= 1 ? ['getrights'] : []),
  ];
}
