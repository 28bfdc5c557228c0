import './no-eval';
import { provideBrowserGlobalErrorListeners } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { Console } from './console';

void bootstrapApplication(Console, { providers: [provideBrowserGlobalErrorListeners()] });
