import './no-eval';
import { provideBrowserGlobalErrorListeners } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { Panel } from './panel';

void bootstrapApplication(Panel, { providers: [provideBrowserGlobalErrorListeners()] });
