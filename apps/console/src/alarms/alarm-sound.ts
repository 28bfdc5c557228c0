import { computed, inject, Injectable } from '@angular/core';
import { alarmSounds } from '@highball/contracts';
import { Desks } from '../desks/desks';
import { Territories } from '../overview/territories';
import { Alarms } from './alarms';
import { Chimes } from './chimes';
import { ranked } from './ranking';

/** It rings for whoever can answer an alarm, in any territory, and for everyone here while its desk is vacant. */
@Injectable()
export class AlarmSound extends Chimes {
  constructor() {
    const [alarms, desks, territories] = [inject(Alarms), inject(Desks), inject(Territories)];
    const here = () =>
      alarms
        .waiting()
        .filter((alarm) => alarms.isMine(alarm) || alarm.controlPoints.some((id) => !desks.holderOf(id)));
    super(computed(() => ranked([...here(), ...territories.myAlarms()]).find(alarmSounds)?.priority));
  }
}
