import { VERSION } from '../../system/paths.ts';
import { oneLine, serviceName } from './start-files.ts';

export const SETTINGS = `# The settings of this panel. Restart the server after a change. A new export leaves this file alone.

port = 8080

# Only this computer gets in. For other panels, remove the # and give this computer's address in their network.
# listen = 192.0.2.1
# If panels call this computer by a name other than its own, give that too.
# host-name = line2.example

# With "no" the screens show the machine, and every write is refused.
allow-writes = no

# With "no" a panel on another computer can write only after a login.
anonymous-writes = no

# Shows the screens on this computer, full screen. It needs a desktop, so it is not for the service.
kiosk = no

# Without TLS, whoever can tap the network can read the values and take over a session.
# tls-cert = cert.pem
# tls-key = key.pem

# How much history is kept.
# keep-days = 400
# keep-size = 2GB

# One line for each connection whose PLC has another address than in the project.
# connect = NAME=opc.tcp://192.0.2.10:4840

# For an OPC UA connection with Security or User. The server prints the fingerprint.
# trust = NAME=FINGERPRINT
# PANELWRIGHT_PASSWORD_NAME = password
`;

/** `rights` are those that the project asks for, so that the example's account can operate it. */
export function readme(name: string, rights: readonly string[]): string {
  const plain = [...new Set(rights)].filter((right) => /^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u.test(right));
  const service = serviceName(name);
  return `${oneLine(name)}
A panel server, exported by Panelwright ${VERSION}. It needs Node.js 20.19 or later, and nothing else.

START IT
  1. Run start.cmd on Windows, or ./start.sh elsewhere.
  2. Open the address that it prints: http://127.0.0.1:8080/
  It connects to the project's PLCs. It is read-only, and only this computer can reach it.

OPERATE THE MACHINE
  1. In settings.txt, set "allow-writes = yes". For panels on other computers, set "listen" too.
  2. Add an account for each operator. The project's Users sheet opens nothing here.${plain.length > 0 ? '\n     These are the rights that the project knows. Give each account only those that it needs.' : ''}
       node panel.mjs users add anna${plain.length > 0 ? ` --rights ${plain.join(',')}` : ''}
  3. Start the server again.

START IT WITH THE COMPUTER
  Linux, in this folder:
    sudo useradd --system panelwright
    sudo cp -rT . /opt/${service}
    cd /opt/${service}
    sudo mkdir -p data
    sudo chown -R panelwright data
    sudo chgrp panelwright settings.txt && sudo chmod 640 settings.txt
    sudo cp ${service}.service /etc/systemd/system/
    sudo systemctl enable --now ${service}
  Its log is in "journalctl -u ${service}". From then on, put "sudo -u panelwright"
  before "node panel.mjs", so that the service can read what that writes.

  Windows: put a shortcut to start.cmd into the folder shell:startup.

UPDATE IT
  Export into this folder again, or copy the folder "project" of a new export over this one.
  The server takes the new project while it runs. An export never changes "data" or settings.txt.
  After an export by another version of Panelwright, restart the server.

BACK IT UP
  History, accounts, recipes and the audit trail are in "data". This works while the server runs:
    node panel.mjs backup -o backup.tar.gz
  With the server stopped, this puts them back:
    node panel.mjs restore backup.tar.gz
  This writes the audit trail for a spreadsheet:
    node panel.mjs audit -o audit.csv

The licences of the libraries in this folder are in licenses.txt.
`;
}
