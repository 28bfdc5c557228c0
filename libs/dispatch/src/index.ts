export { deskOf, handoverOf } from './desks/handover';
export { fold, foresee } from './fold';
export { allStale, BLANK_PICTURE, emptyPicture, restate, type Picture } from './picture';
export { remindersDue } from './reminders';
export { startEvents } from './start';
export { Translator } from './translator';
