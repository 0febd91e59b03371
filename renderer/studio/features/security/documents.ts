import { defineRequest } from '../../core/project/session.ts';

// Each of the two documents links to the other.
export const openSecurityPage = defineRequest();
export const openAccessMatrix = defineRequest();
