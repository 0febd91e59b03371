import type { SimulatorSettings } from '#shared/host/simulator-api.ts';
import { passwordPolicy } from './accounts/password-policy.ts';
import { publicKey } from './core/server-key.ts';

/** The reply to `info`. */
export function serverInfo(
  { webSocket, strictPasswords }: SimulatorSettings,
  methods: readonly string[],
  isReal: boolean,
): object {
  const { modulus, exponent } = publicKey();
  return {
    vendorinfo: isReal ? 'Panelwright' : 'Panelwright simulator',
    // This level stands for sessions, subscriptions, filters and aggregates.
    certificationlevel: 'scada',
    encryptionmodulus: modulus,
    encryptionexponent: exponent,
    securitysupport: true,
    accesscontrolversion: 1,
    loginmethod: 'form',
    loginrequired: false,
    websocketsupport: webSocket,
    deliveryguard: true,
    // A held button is released when its session has been silent.
    deadman: true,
    audittrail: true,
    useradmin: true,
    // A write to a bit or to an expression may come as it is.
    computedvariables: true,
    // A query may ask for the newest entries first.
    queryorder: true,
    // A filter may ask whether alarms lack the value that they are judged by.
    ...(isReal && { unjudgedalarms: true }),
    recipestore: true,
    cookiesupport: false,
    filtersupport: { queryfilter: true, subscribefilter: true, readfilter: true },
    methodsupport: methods,
    passwordpolicy: passwordPolicy(strictPasswords),
    mailpolicy: { allowCustomEmail: true, whitelist: [] },
  };
}
