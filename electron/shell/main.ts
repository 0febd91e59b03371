import { app, BrowserWindow, dialog, Menu } from 'electron';
import { hostInThread } from './host-thread.ts';
import { startShell } from './shell.ts';

// No top-level await: Electron becomes ready only after this module has finished loading.
void startShell({ app, BrowserWindow, dialog, Menu }, process.argv, hostInThread);
