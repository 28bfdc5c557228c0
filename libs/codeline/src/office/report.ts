import type { LinkReport } from '@highball/contracts';
import type { Chart } from '../map/chart';
import { bitAt, pictureLength } from '../map/picture';
import { STATUS } from '../map/registers';
import { MAX_READ_REGISTERS } from '../modbus/protocol';

/** The reads that poll one of our own controllers, and its bits under their discrete inputs' addresses. */
export function pictureReport(
  chart: Chart,
  picture: number[] | undefined,
): Pick<LinkReport, 'requests' | 'bits'> {
  const length = STATUS.length + pictureLength(chart);
  return {
    requests: Array.from({ length: Math.ceil(length / MAX_READ_REGISTERS) }, (_, part) => {
      const offset = part * MAX_READ_REGISTERS;
      return {
        table: 'input',
        address: STATUS.address + offset,
        count: Math.min(length - offset, MAX_READ_REGISTERS),
      };
    }),
    bits: chart.bits.map(({ name }, address) => {
      const on = picture && bitAt(chart, picture, address);
      return {
        name,
        table: 'discrete',
        address,
        inverted: false,
        ...(on !== undefined && { raw: Number(on), on }),
      };
    }),
  };
}
