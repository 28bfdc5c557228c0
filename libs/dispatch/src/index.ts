export { condition, type Condition } from './alarms/condition';
export { acknowledged, Annunciator, shelvesMovedBack, unshelved } from './alarms/annunciator';
export {
  heldSignals,
  isAutomatic,
  isAutomaticAt,
  routingOf,
  saySetting,
  settingOf,
} from './automatic/settings';
export { blocksOn, modeBlocksOf } from './blocks/mode-blocks';
export { catchUp } from './catch-up';
export { changedIds, rowCount, sieve } from './changes';
export { controlPointFor, holds, localControlIn } from './desks/authority';
export { findShift, listShifts, withEnd } from './desks/find-shifts';
export { deskOf, handoverOf } from './desks/handover';
export { handshakeRoutes, isClear, unusedWaysOut, type WantedSignal } from './desks/handshakes';
export { faultInPlan, fitDesks } from './desks/plan';
export { clashesOf, type Clash } from './directives/clashes';
export {
  formD,
  formNumber,
  KIND_NAMES,
  sayDirective,
  sayTerms,
  PARTY_NAMES,
  STATE_NAMES,
  type FormD,
} from './directives/form-d';
export {
  fieldStateOf,
  heldState,
  protectedBy,
  protectionsOn,
  strayProtections,
  type HeldState,
} from './directives/held';
export {
  extentOf,
  spansOf,
  stretchOf,
  tracksAlong,
  tracksBetween,
  tracksOf,
  type LimitSpan,
} from './directives/limits';
export { crossingMph, crossingsOf, faultInTerms, holderOf, protectionsFor } from './directives/terms';
export { draftOf, faultInDraft, nextNumber } from './directives/drafting';
export {
  afterStep,
  faultInStep,
  isReliedOn,
  objectionToStep,
  placingStepOf,
  supersededBy,
} from './directives/steps';
export { fold, foresee } from './fold';
export { allStale, BLANK_PICTURE, emptyPicture, restate, type Picture } from './picture';
export { pictureAt } from './picture-at';
export { openHandSwitches } from './hand-switches';
export { deviceIn, trackIn, iso, modeAt, signalIn, zoneAt } from './reading';
export { remindersDue } from './reminders';
export { awaitedSignal, isFree } from './routing/free';
export {
  protectionBeyond,
  blockOn,
  isSet,
  obstacleTo,
  planThrough,
  routesBetween,
  type Ends,
} from './routing/paths';
export { StandingOrder } from './routing/standing-order';
export { shownAt } from './shown-at';
export { startEvents } from './start';
export { Stopwatch, settleMsFor, type Moment } from './stopwatch';
export { editionsIn, partsOf, timetableIn, tripsIn } from './timetable/editions';
export { LEEWAY, Roster, type Leeway } from './timetable/roster';
export { putOnTrip, UNBOUND } from './trains/booking';
export { exitsFor } from './trains/exits';
export { Describer } from './trains/describer';
export { editTrain, nameTrain } from './trains/edits';
export { Translator } from './translator';
export { objectsOf, sayCommand, UNCONFIRMED } from './words/commands';
export { FAULT_NAMES, sayInstruction } from './words/instructor';
export { narrate, type Line } from './words/narrate';
export { sayEvent } from './words/say-event';
export { localTime, nearestMoment, type TimeStyle } from './words/time';
export { conditionOf, EQUIPMENT_NAMES, headOf, sayLateness, sayTrain } from './words/trains';
export { ShiftReportPaper } from './report/shift-report';
export { EntryBook } from './sheet/entry-book';
export { localDay } from './sheet/local-day';
export type { Opening, Paper, Span } from './sheet/scene';
export { stationsOf } from './sheet/stations';
export { TrainSheetPaper } from './sheet/train-sheet';
export { changesBetween, scheduleAt, type ScheduledChange } from './schedule';
