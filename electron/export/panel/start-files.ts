import { PANEL_PATHS } from './paths.ts';

// What starts the server. The project's name is in the unit's description alone, so no shell ever reads it.

/** Fit for a unit, a path and a command line without quotes. */
export function serviceName(name: string): string {
  const ascii = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return ['panelwright', ...(ascii.slice(0, 40).match(/[a-z\d]+/g) ?? [])].join('-');
}

export const oneLine = (name: string): string => name.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');

export const forWindows = (text: string): string => text.replaceAll('\n', '\r\n');

/** In old syntax, so that an old Node gets as far as the message. */
export const LAUNCHER = `// Starts the panel's server. See README.txt.
import { dirname } from 'path';
import { fileURLToPath } from 'url';

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error('panelwright: This needs Node.js 20.19 or later, and was started by ' + process.version + '.');
  process.exit(2);
}
import('./${PANEL_PATHS.server}/dist/panel/panel.js')
  .then(({ panel }) => panel(dirname(fileURLToPath(import.meta.url)), process.argv.slice(2)))
  .then((status) => (process.exitCode = status));
`;

export const SHELL_SCRIPT = `#!/bin/sh
# Starts the panel's server. See README.txt.
command -v node >/dev/null || {
  echo "Node.js is not installed, or is not on the PATH." >&2
  exit 2
}
exec node -- "$(dirname -- "$0")/${PANEL_PATHS.launcher}" "$@"
`;

/** `timeout` refuses to run without a console, as it is in a scheduled task, so Node does the waiting. */
export const WINDOWS_SCRIPT = forWindows(`@echo off
rem Starts the panel's server, and again whenever it fails. See README.txt.
setlocal DisableDelayedExpansion
node --version >nul 2>nul
if errorlevel 1 (
  echo Node.js is not installed, or is not on the PATH.
  pause
  exit /b 2
)
:start
node "%~dp0${PANEL_PATHS.launcher}" %*
if %errorlevel%==0 exit /b 0
if not "%~1"=="" exit /b %errorlevel%
echo The server has ended. It starts again in 5 seconds; Ctrl+C stops that.
node -e "setTimeout(Object,5000)"
goto start
`);

export function systemdUnit(name: string): string {
  const folder = `/opt/${serviceName(name)}`;
  // The words after the name keep a backslash at its end from joining the next line.
  return `[Unit]
Description=${oneLine(name).replaceAll('%', '%%')} (Panelwright panel)
Wants=network-online.target
After=network-online.target
StartLimitIntervalSec=0

[Service]
User=panelwright
WorkingDirectory=${folder}
ExecStart=/usr/bin/env node ${PANEL_PATHS.launcher}
Restart=always
RestartSec=2
# SIGTERM goes to the server alone, which releases held buttons and closes its files.
KillMode=mixed
TimeoutStopSec=30

ProtectSystem=strict
ReadWritePaths=${folder}/${PANEL_PATHS.data}
UMask=0027
ProtectHome=yes
PrivateTmp=yes
PrivateDevices=yes
NoNewPrivileges=yes
# For a port below 1024.
CapabilityBoundingSet=CAP_NET_BIND_SERVICE
AmbientCapabilities=CAP_NET_BIND_SERVICE
RestrictAddressFamilies=AF_INET AF_INET6 AF_UNIX AF_NETLINK
ProtectClock=yes
ProtectControlGroups=yes
ProtectKernelLogs=yes
ProtectKernelModules=yes
ProtectKernelTunables=yes
RestrictNamespaces=yes
RestrictRealtime=yes
RestrictSUIDSGID=yes
LockPersonality=yes
SystemCallArchitectures=native

[Install]
WantedBy=multi-user.target
`;
}
