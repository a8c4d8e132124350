import { afterEach, beforeEach } from 'vitest';
import { prepareShell } from '../desktop/shell';
import { closeWindow, openWindow } from './window';

prepareShell();
beforeEach(openWindow);
afterEach(closeWindow);
