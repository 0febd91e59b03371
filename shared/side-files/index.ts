// The studio loads these on demand, since they bring two parsers.
export { followingEdits, mayMoveObjects } from './follow.ts';
export { ownScripts, readingOf, renamedIn, sideProblems, testsProject } from './side-files.ts';
