import { isAbsolute, relative, sep } from 'node:path';

/**
 * Whether npm runs `prepare` to take the package elsewhere. It also runs it after a plain `npm install` in a checkout,
 * which should neither wait for a build nor fail with one.
 * @param {NodeJS.ProcessEnv} env
 * @param {string} root
 * @returns {boolean}
 */
export function isPacking(env, root) {
  if (env.npm_command === 'pack' || env.npm_command === 'publish') return true;
  // From git, npm clones into its cache, while the user stands somewhere else.
  const toUser = relative(root, env.INIT_CWD ?? root);
  return isAbsolute(toUser) || toUser.split(sep)[0] === '..';
}

/**
 * To prepare a git package, npm runs `npm install` in its clone and hands `--global` down. That links the clone over
 * the folder which the first npm is still filling, and both break.
 * @param {NodeJS.ProcessEnv} env
 * @returns {boolean}
 */
export function linksGitCloneGlobally(env) {
  return (
    Boolean(env._PACOTE_NO_PREPARE_) && env.npm_config_global === 'true' && env.npm_config_install_links !== 'true'
  );
}
