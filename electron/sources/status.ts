/** The OPC UA status codes that the server gives variables itself. 0 is good. */
export const STATUS = {
  bad: 0x8000_0000,
  communicationError: 0x8005_0000,
  timeout: 0x800a_0000,
  waitingForInitialData: 0x8032_0000,
  nodeIdUnknown: 0x8034_0000,
  outOfRange: 0x803c_0000,
  typeMismatch: 0x8074_0000,
  configurationError: 0x8089_0000,
  notConnected: 0x808a_0000,
  deviceFailure: 0x808b_0000,
} as const;
