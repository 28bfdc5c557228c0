export { fold } from './fold';
export { allStale, BLANK_PICTURE, emptyPicture, restate, type Picture } from './picture';
export { remindersDue } from './reminders';
export { startEvents } from './start';
export { Translator } from './translator';
