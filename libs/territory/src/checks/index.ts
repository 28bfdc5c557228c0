// Checks on the railroad that a file describes, one for each kind of mistake.
import type { Check } from './check';
import { barriersStandAtBoundaries } from './boundaries';
import {
  blocksCanStepDown,
  cabKeysHaveTheirSystem,
  changePointsLeaveBrakingDistance,
  chartGovernsTrains,
  chartRowsMakeSense,
} from './cab';
import { blocksOutlastBraking, tripStopsHaveRoom } from './distances';
import {
  edgesHoldTrains,
  handSwitchesCanBeWorked,
  handshakesEndAtSignals,
  routesEndOnPlainTrack,
  signalsGuardDevices,
} from './layout';
import {
  entrancesVouchForClass,
  modesHoldControlledSignals,
  modesStayInTheirZone,
  movesCanBeMade,
  ruleIdsDiffer,
} from './modes';
import { addressesDiffer, timeLockingOutlastsBraking, timeZoneExists } from './settings';

export const CHECKS: Check[] = [
  timeZoneExists,
  addressesDiffer,
  timeLockingOutlastsBraking,
  edgesHoldTrains,
  signalsGuardDevices,
  routesEndOnPlainTrack,
  handshakesEndAtSignals,
  handSwitchesCanBeWorked,
  tripStopsHaveRoom,
  blocksOutlastBraking,
  barriersStandAtBoundaries,
  modesStayInTheirZone,
  movesCanBeMade,
  entrancesVouchForClass,
  modesHoldControlledSignals,
  ruleIdsDiffer,
  cabKeysHaveTheirSystem,
  chartRowsMakeSense,
  chartGovernsTrains,
  blocksCanStepDown,
  changePointsLeaveBrakingDistance,
];
