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
