// `npm start`: sets the checkout up, then runs `panelwright studio` with the same arguments.
import { electronPackage, findElectron, hasDisplay } from '../electron/host/launch/programs.mjs';
import { runScript } from './lib/checkout.mjs';
import { ensureElectron } from './lib/electron-download.mjs';
import { prepare } from './lib/prepare.mjs';

/**
 * @param {string} packageFolder
 * @returns {Promise<void>}
 */
async function downloadElectron(packageFolder) {
  let announced = false;
  await ensureElectron(packageFolder, {
    onProgress() {
      if (!announced) console.error('Downloading Electron, for the first start only...');
      announced = true;
    },
  });
}

await runScript(async () => {
  await prepare();
  const packageFolder = electronPackage();
  const wantsWindow = !process.argv.some((arg) => ['--no-window', '--help', '-h'].includes(arg));
  const needsDownload = wantsWindow && hasDisplay() && !findElectron();
  if (packageFolder && needsDownload) await downloadElectron(packageFolder);
});

// npm runs scripts in the package's folder, but a path is meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
process.argv.splice(2, 0, 'studio');
await import('../electron/cli/bin.mjs');
