// Two units on one port, each served apart, as by two processes.
import { freePorts } from '@highball/testing';
import { addressOf, closeLater, HOST, stationsOf, territory, until } from '../testing/rig';
import { bytes, frame, rawClient } from '../testing/wire';
import { serveCodeLine } from './serve';

const STALL_MS = 1000;
const pulse = (name) => [5, ...bytes(addressOf(name), 0xff00)];

async function sharedPort() {
  const { CP211, CPDEL } = stationsOf(territory);
  const common = { territory, host: HOST, port: await freePorts(), stallMs: STALL_MS };
  const second = await serveCodeLine({ ...common, stations: { CPDEL }, listens: false });
  const relay = (request, reply) => {
    const response = second.answer('CPDEL', request);
    if (response) setImmediate(reply, response);
  };
  const first = await serveCodeLine({ ...common, stations: { CP211 }, relays: { CPDEL: relay } });
  closeLater(() => Promise.all([first.close(), second.close()]));
  return { CP211, CPDEL, client: await rawClient(common.port, 2) };
}

it("passes a unit's requests on, and serves its own while that one is silent", async () => {
  const { CP211, CPDEL, client } = await sharedPort();
  expect(await client.inputs(3, 1)).toEqual([2]);
  await client.pulse(addressOf('CPDEL.7SW.RWZ'));
  expect(CPDEL.controls).toEqual([{ type: 'throw', target: 'CPDEL.7SW', position: 'reverse' }]);
  expect(CP211.controls).toEqual([]);

  CPDEL.dark = true;
  client.socket.write(frame([4, ...bytes(3, 1)], 2));
  expect(await client.ask([4, ...bytes(3, 1)], 1)).toEqual([4, 2, 0, 1]);
});

it('does not pass on a coil that waited out a stall', async () => {
  const { CPDEL, client } = await sharedPort();
  client.socket.write(Buffer.concat([frame(pulse('CPDEL.7SW.RWZ'), 2), frame([4, ...bytes(3, 1)], 2)]));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, STALL_MS + 100);
  await until(() => client.replies.length > 0);
  expect([...client.replies[0].subarray(7)]).toEqual([4, 2, 0, 2]);
  expect(CPDEL.controls).toEqual([]);
});
