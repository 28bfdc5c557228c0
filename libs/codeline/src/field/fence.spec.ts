import { freePorts } from '@highball/testing';
import { encodeTerm, NO_TERM, termAt } from '../map/claims';
import { encodePage } from '../map/page';
import { ProtectionCodec } from '../map/protections';
import { splitLong } from '../map/registers';
import {
  ACCEPTED,
  addressOf,
  closeLater,
  HOST,
  refusal,
  startField,
  startOffice,
  stationsOf,
  territory,
  until,
} from '../testing/rig';
import { rawClient } from '../testing/wire';
import { serveCodeLine } from './serve';

const LENIENT = { controlLifeMs: 60_000, stallMs: 60_000 };
const THROW = { type: 'throw', target: 'CPDEL.7SW', position: 'reverse' };
const DEPOSED = 50;
const [OLD, NEW] = [4, 5].map((epoch) => ({ epoch, holder: 70_000 + epoch }));
const at = (mnemonic) => addressOf(`CPDEL.${mnemonic}`);

/** An office by hand, at CPDEL, which is the second unit on its port. */
async function byHand(port) {
  const client = await rawClient(port, 2);
  const stamp = () => client.inputs(at('STAMP_RUN_HI'), 4);
  let ticket = 0;
  return {
    ...client,
    claimed: async () => termAt(await client.inputs(at('CLAIMED_EPOCH_HI'), 4), 0),
    claim: async (term, over = NO_TERM, words?) =>
      client.write(at('CLAIM_RUN_HI'), [
        ...(words ?? (await stamp())),
        ...encodeTerm(term),
        ...encodeTerm(over),
      ]),
    /** Gives the answer's number for the refusal. */
    async control(term, coil = at('7SW.RWZ'), operands = []) {
      const block = [
        0,
        ++ticket,
        coil,
        ...(await stamp()),
        ...operands,
        ...Array(13 - operands.length).fill(0),
      ];
      await client.write(0, [...block, ...encodeTerm(term)]);
      const [latest] = await client.inputs(at('ANSWERS'), 1);
      return (await client.inputs(at(`ANSWER${latest}_RESULT`), 1))[0];
    },
  };
}

function claimOf(epoch, leaseIsOurs) {
  const claim = {
    epoch,
    allowed: true,
    rivals: [],
    mayWrite: () => claim.allowed,
    onRival: async (id, theirs) => {
      claim.rivals.push(`${id} ${theirs}`);
      return leaseIsOurs;
    },
  };
  return claim;
}

it('refuses every kind of write under an older claim, through a relay, and takes those that claim nothing', async () => {
  const { CP211, CPDEL } = stationsOf(territory);
  const records = [{ id: 'one', time: '2026-06-01T14:00:00.000Z', user: 'mo', action: { type: 'take' } }];
  CPDEL.local = { polled: jest.fn(), waiting: () => records, delivered: jest.fn() };
  CPDEL.radio = { reports: () => [], cutOut: jest.fn() };
  const common = { territory, host: HOST, port: await freePorts(), ...LENIENT };
  const second = await serveCodeLine({ ...common, stations: { CPDEL }, listens: false });
  const relay = (request, reply) => setImmediate(reply, second.answer('CPDEL', request));
  const first = await serveCodeLine({ ...common, stations: { CP211 }, relays: { CPDEL: relay } });
  closeLater(() => Promise.all([first.close(), second.close()]));
  const office = await byHand(common.port);
  await office.claim(OLD);
  expect(await office.control(OLD)).toBe(0);
  await office.claim(NEW);
  await office.claim(OLD);
  await office.claim({ ...NEW, holder: 1 });
  expect(await office.claimed()).toEqual(NEW);

  const [order, ...entry] = new ProtectionCodec(territory).encode({
    type: 'lift',
    number: 1,
    target: 'CPDEL.7SW',
  });
  expect(await office.control(OLD)).toBe(DEPOSED);
  expect(await office.control(OLD, order, entry)).toBe(DEPOSED);
  expect(await office.control(OLD, 65296, [1, 1])).toBe(DEPOSED);
  await office.inputs(at('PAGE_CHECK_HI'), 2);
  const receipt = (term) =>
    office.write(60_000, [...splitLong(encodePage(records).check), ...encodeTerm(term)]);
  await receipt(OLD);
  expect(CPDEL.controls).toEqual([THROW]);
  expect(CPDEL.radio.cutOut).not.toHaveBeenCalled();
  expect(CPDEL.local.delivered).not.toHaveBeenCalled();

  await receipt(NEW);
  expect(CPDEL.local.delivered).toHaveBeenCalledWith(['one']);
  expect([await office.control(NEW), await office.control(NO_TERM)]).toEqual([0, 0]);
  await office.pulse(at('7SW.RWZ'));
  expect(CPDEL.controls).toHaveLength(4);
});

it('takes no claim in part, with epoch 0, or without its stamp', async () => {
  const office = await byHand((await startField(LENIENT)).port);
  expect(await office.write(100, [1, 2, 3, 4])).toEqual([0x90, 2]);
  expect(await office.write(104, encodeTerm(NEW))).toEqual([0x90, 2]);
  expect(await office.claim(NO_TERM)).toEqual([0x90, 3]);
  await office.write(100, Array(12).fill(0xffff));
  expect(await office.claimed()).toEqual(NO_TERM);
});

it('shows an office that it is deposed, and goes on doing so after a restart', async () => {
  const claims = new Map();
  const field = await startField({ ...LENIENT, claims });
  const claim = claimOf(1, false);
  const old = startOffice(field.port, { claim });
  await old.allUp();
  expect(await old.line.send(THROW)).toEqual(ACCEPTED);
  const next = startOffice(field.port, { claim: claimOf(2, true) });
  await next.allUp();
  expect(await old.line.send(THROW)).toEqual(refusal('deposed', 'CPDEL'));
  expect(await next.line.send(THROW)).toEqual(ACCEPTED);
  await until(() => claim.rivals.includes('CPDEL 2'));
  expect(field.stations.CPDEL.controls).toHaveLength(2);

  await next.line.close();
  await field.close();
  await old.allDown();
  const again = await startField({ ...LENIENT, claims, port: field.port });
  await old.allUp();
  expect(await old.line.send(THROW)).toEqual(refusal('deposed', 'CPDEL'));
  expect(again.stations.CPDEL.controls).toEqual([]);
});

it('lets the holder of the lease replace the highest claim there can be, and claim a forgetful controller again', async () => {
  const field = await startField(LENIENT);
  const stray = await byHand(field.port);
  await stray.claim({ epoch: 2 ** 32 - 1, holder: 9 });
  const claim = claimOf(1, true);
  const office = startOffice(field.port, { claim });
  await office.allUp();
  await until(async () => (await stray.claimed()).epoch === 1);
  expect(await office.line.send(THROW)).toEqual(ACCEPTED);

  await field.close();
  await office.allDown();
  await startField({ ...LENIENT, port: field.port });
  await office.allUp();
  expect(await office.line.send(THROW)).toEqual(ACCEPTED);
  expect(claim.rivals).toEqual([`CPDEL ${2 ** 32 - 1}`]);
});

it('writes neither a claim nor a control while the office says that it may not', async () => {
  const field = await startField(LENIENT);
  const claim = Object.assign(claimOf(1, true), { allowed: false });
  const office = startOffice(field.port, { claim });
  const monitor = await byHand(field.port);
  await office.allUp();
  expect(await monitor.claimed()).toEqual(NO_TERM);
  claim.allowed = true;
  await until(async () => (await monitor.claimed()).epoch === 1);
  const result = office.line.send(THROW);
  claim.allowed = false;
  expect(await result).toEqual(refusal('deposed', 'CPDEL'));
  expect(field.stations.CPDEL.controls).toEqual([]);
});
