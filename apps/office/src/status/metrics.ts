import { Injectable } from '@nestjs/common';
import { Gauge, Histogram, Registry } from 'prom-client';
import { Feed } from '../live/feed';
import { Disk } from '../record/disk';
import { Recorder } from '../record/recorder';

@Injectable()
export class Metrics {
  readonly registry = new Registry();
  readonly commandSeconds = new Histogram({
    name: 'highball_command_seconds',
    help: 'Time from receiving a command to committing its outcome',
    labelNames: ['outcome'],
    registers: [this.registry],
  });

  constructor(recorder: Recorder, feed: Feed, disk: Disk) {
    const codeLines = () => Object.values(recorder.shown.controlPoints);
    this.gauge('highball_journal_seq', 'The last event committed', () => recorder.picture.seq);
    this.gauge('highball_journal_up', '1 while the journal can be written', () => Number(!recorder.down));
    this.gauge('highball_disk_free_bytes', "Room left on the data folder's disk", () => disk.freeBytes);
    this.gauge('highball_control_points', 'Control points in the territory', () => codeLines().length);
    this.gauge(
      'highball_control_points_up',
      'Control points that answer on the code line',
      () => codeLines().filter(({ codeLine }) => codeLine === 'up').length,
    );
    this.gauge('highball_sockets', 'Clients that follow the journal by socket.io', () => feed.size);
    this.gauge('process_resident_memory_bytes', 'Resident memory', () => process.memoryUsage.rss());
  }

  private gauge(name: string, help: string, read: () => number): void {
    const gauge: Gauge = new Gauge({
      name,
      help,
      registers: [this.registry],
      collect: () => gauge.set(read()),
    });
  }
}
