import type { ChartedPoint } from '../chart/model';
import type { Connection } from '../modbus/connection';
import { bitIn, type Read } from './read-plan';

/** Lets polls and controls take turns on one connection. Whatever waits for a turn ends with the connection. */
export class Session {
  private last: Promise<unknown> = Promise.resolve();

  constructor(readonly connection: Connection) {}

  readonly read: Read = ({ table, address, count }) =>
    this.turn(() => this.connection.read(table, address, count));

  async isOn(point: ChartedPoint): Promise<boolean> {
    const [word = 0] = await this.read({ ...point, count: 1 });
    return bitIn(word, point) !== point.inverted;
  }

  /** `onWrite` is called just before anything can reach the controller, and may throw to hold it back. */
  write(point: ChartedPoint, on: boolean, onWrite?: () => void): Promise<void> {
    const { connection } = this;
    const { table, address, bit } = point;
    const level = Number(on !== point.inverted);
    return this.turn(async () => {
      // In the same turn as the write, so that no other control of ours comes between.
      const [word = 0] = bit === undefined ? [] : await connection.read('holding', address, 1);
      connection.checkAlive();
      onWrite?.();
      const value = bit === undefined ? level : (word & ~(1 << bit)) | (level << bit);
      await connection.write(table === 'coil' ? table : 'holding', address, value);
    });
  }

  private turn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.last.then(work);
    this.last = result.catch(() => undefined);
    return result;
  }
}
