/** 0: done. 1: the project has errors, or a test failed. 2: the call or the file is unusable. */
export type ExitStatus = 0 | 1 | 2;
