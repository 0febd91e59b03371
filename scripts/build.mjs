// `npm run build` builds everything; `npm run build -- player` only the targets that it names.
import { build } from './lib/build.mjs';
import { runScript } from './lib/checkout.mjs';
import { ensureInstalled } from './lib/install.mjs';

await runScript(async () => {
  ensureInstalled();
  await build(process.argv.slice(2));
});
