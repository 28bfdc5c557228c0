// Small feeds of our own, over the stations of river-line-north.
import { scratchDir } from '@highball/testing';
import { buf as crc32 } from 'crc-32';
import { DateTime } from 'luxon';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deflateRawSync } from 'node:zlib';

export const STOP_TIMES = 'trip_id,arrival_time,departure_time,stop_id,stop_sequence';
export const THROUGH = 'S 8:00, F 8:05, R 8:08, B 8:13, N 8:20';

/** Each trip is written as `F 8:05, R, B 8:13`. S and N lie beyond the south and north ends. */
export function feedOf(trips: Record<string, string> = { t: THROUGH }): Record<string, string> {
  const visits = Object.entries(trips).flatMap(([id, stops]) =>
    stops.split(', ').map((visit, index) => {
      const [stop, time] = visit.split(' ');
      return [id, time && `${time}:00`, time && `${time}:00`, stop, (index + 1) * 5].join();
    }),
  );
  return {
    'agency.txt': 'agency_name,agency_timezone\nOurs,America/New_York\n',
    'routes.txt': 'route_id,route_type\nrail,0\nbus,3\n',
    'stops.txt':
      'stop_id,stop_name\nS,Southgate\nF,FLORENCE STATION\nR,"Roebling"\nB,Bordentown\nN,Northgate\n',
    'calendar.txt':
      'service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n' +
      'all,1,1,1,1,1,1,1,20260101,20261231\n',
    'trips.txt': [
      'route_id,service_id,trip_id',
      ...Object.keys(trips).map((id) => `rail,all,${id}`),
      '',
    ].join('\n'),
    'stop_times.txt': [STOP_TIMES, ...visits, ''].join('\n'),
  };
}

export function folderOf(files: Record<string, string | Buffer | undefined>): string {
  const folder = scratchDir();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    if (content !== undefined) writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** With `claimedBytes`, every entry lies about its size. */
export function zipOf(files: Record<string, string>, claimedBytes?: number): string {
  const words = (...values: number[]) => Buffer.from(new Uint16Array(values).buffer);
  const longs = (...values: number[]) => Buffer.from(new Uint32Array(values).buffer);
  let [body, directory] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [path, text] of Object.entries(files)) {
    const [name, plain] = [Buffer.from(path), Buffer.from(text)];
    const packed = deflateRawSync(plain);
    const sizes = longs(crc32(plain), packed.length, claimedBytes ?? plain.length);
    const header = [words(20, 0, 8, 0, 0), sizes, words(name.length, 0)];
    const place = [words(0, 0, 0), longs(0, body.length), name];
    directory = Buffer.concat([directory, longs(0x02014b50), words(20), ...header, ...place]);
    body = Buffer.concat([body, longs(0x04034b50), ...header, name, packed]);
  }
  const count = Object.keys(files).length;
  const end = [longs(0x06054b50), words(0, 0, count, count), longs(directory.length, body.length), words(0)];
  return join(folderOf({ 'feed.zip': Buffer.concat([body, directory, ...end]) }), 'feed.zip');
}

export const local = (ms: number, format = 'HH:mm:ss') =>
  DateTime.fromMillis(ms, { zone: 'America/New_York' }).toFormat(format);
