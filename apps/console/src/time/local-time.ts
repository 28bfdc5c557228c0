import { Pipe, type PipeTransform } from '@angular/core';
import { localTime, type TimeStyle } from '@highball/dispatch';
import { injectTerritory } from '../office/territory';

@Pipe({ name: 'localTime' })
export class LocalTime implements PipeTransform {
  private readonly territory = injectTerritory();

  transform(time: string | number, style: TimeStyle = 'seconds'): string {
    return localTime(time, this.territory().timeZone, style);
  }
}
