import { Pipe, type PipeTransform } from '@angular/core';
import { linkTo } from '../pages/address';
import { lasting, when } from './wording';

@Pipe({ name: 'when' })
export class When implements PipeTransform {
  transform(...given: Parameters<typeof when>): string {
    return when(...given);
  }
}

@Pipe({ name: 'lasting' })
export class Lasting implements PipeTransform {
  transform(seconds: number): string {
    return lasting(seconds);
  }
}

@Pipe({ name: 'replay' })
export class ReplayLink implements PipeTransform {
  transform(seq: number): string {
    return linkTo('replay', { seq: String(seq) });
  }
}
