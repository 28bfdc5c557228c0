import { Advisor } from '../advice/advisor';
import { AlarmSound } from '../alarms/alarm-sound';
import { Alarms } from '../alarms/alarms';
import { Cabs } from '../cab/cabs';
import { Commander } from '../commands/commander';
import { Notices } from '../commands/notices';
import { Questions } from '../commands/questions';
import { DemoDesk } from '../demo/demo-desk';
import { Guide } from '../demo/guide';
import { Desks } from '../desks/desks';
import { Transfers } from '../desks/transfers';
import { Dialogs } from '../dialogs/dialogs';
import { Directives } from '../directives/directives';
import { Instructor } from '../instructor/instructor';
import { ModeWatch } from '../modes/mode-watch';
import { Clerk } from '../office/clerk';
import { Territories } from '../overview/territories';
import { Reminders } from '../reminders/reminders';
import { ObjectMenus } from '../routing/object-menus';
import { Routing } from '../routing/routing';
import { Trains } from '../trains/trains';
import { DeskMarks } from './desk-marks';
import { OrderTaker } from './order-taker';

/** All of these end with the shift, so nothing of one user's is left for the next. */
export const DESK_SERVICES = [
  Advisor,
  AlarmSound,
  Alarms,
  Cabs,
  Clerk,
  Commander,
  DemoDesk,
  DeskMarks,
  Desks,
  Dialogs,
  Directives,
  Guide,
  Instructor,
  ModeWatch,
  Notices,
  ObjectMenus,
  OrderTaker,
  Questions,
  Reminders,
  Routing,
  Territories,
  Trains,
  Transfers,
];
