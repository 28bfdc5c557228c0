import { Pipe, type PipeTransform } from '@angular/core';
import { injectTerritory } from '../office/territory';
import { localTime, type TimeStyle } from './format';

@Pipe({ name: 'localTime' })
export class LocalTime implements PipeTransform {
  private readonly territory = injectTerritory();

  transform(time: string | number, style: TimeStyle = 'seconds'): string {
    return localTime(time, this.territory().timeZone, style);
  }
}
