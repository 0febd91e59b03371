import type { Connect } from '../driver.ts';

/** Each library is loaded with its first connection, since node-opcua alone takes a second. */
export const connectByDriver: Connect = async (settings, context) => {
  switch (settings.driver) {
    case 'opcua':
      return (await import('../opcua/opcua.ts')).connect(settings, context);
    case 'modbus':
      return (await import('../modbus/modbus.ts')).connect(settings, context);
  }
};
