"""A passing siding's two controllers on pymodbus, with an address map that owes nothing to ours.

Prints its port. Takes lines of JSON: {"unit", "occupied": [...]} or {"unit", "fault"}.
"""

import asyncio
import json
import logging
import sys
import time

from pymodbus.datastore import ModbusServerContext
from pymodbus.exceptions import NoSuchSlaveException
from pymodbus.server.async_io import ModbusTcpServer

logging.disable(logging.CRITICAL)
TABLES = {1: "coil", 5: "coil", 2: "discrete", 3: "holding", 6: "holding", 4: "input"}
# By wire address. Any other gets exception 02.
CIRCUITS = {"edge": 100, "os": 101, "main": 140, "siding": 141}
STATUS, LEVERS, CLEAR, STOP = 7, 20, 10, 30
HEATER = 0x8001


class Controller:
    """Signal 0 leads in; 1 and 2 lead out of the main and the siding."""

    def __init__(self):
        self.occupied, self.fault, self.lies, self.signal = [], None, "normal", None
        self.memory = {("holding", LEVERS): HEATER}
        self.memory.update({("coil", first + n): 0 for first in (CLEAR, STOP) for n in range(3)})

    def image(self):
        proved = {"normal": 1 << 4, "reverse": 1 << 5}.get(self.lies, 0)
        cleared = 0 if self.signal is None else 1 << (8 + self.signal)
        # Track relays are up while the track is clear.
        relays = {("discrete", at): int(name not in self.occupied) for name, at in CIRCUITS.items()}
        return {**self.memory, **relays, ("input", STATUS): proved | cleared}

    def validate(self, function, address, count=1):
        image = self.image()
        return all((TABLES[function], address + n) in image for n in range(count))

    def getValues(self, function, address, count=1):
        if self.fault == "exception":
            raise OSError("The I/O rack has failed")
        if self.fault == "late":
            time.sleep(1.2)
        image = self.image()
        return [image[TABLES[function], address + n] for n in range(count)]

    def setValues(self, function, address, values):
        key, value = (TABLES[function], address), int(values[0])
        rose, self.memory[key] = value and not self.memory[key], value
        free = self.signal is None and "os" not in self.occupied
        if key[0] == "holding":
            call = {0b01: "normal", 0b10: "reverse"}.get(value >> 2 & 3)
            # Both levers at once, or a heater bit lost, and the switch is dead.
            if value >> 2 & 3 == 3 or value & HEATER != HEATER:
                self.lies = "dead"
            elif call and free and self.lies not in (call, "dead"):
                self.lies = None
                asyncio.get_running_loop().call_later(0.1, setattr, self, "lies", call)
        elif rose and address >= STOP:
            self.signal = None if self.signal == address - STOP else self.signal
        elif rose and free and self.lies in (("normal", "reverse"), ("normal",), ("reverse",))[address - CLEAR]:
            self.signal = address - CLEAR


class Units(ModbusServerContext):
    def __getitem__(self, unit):
        if super().__getitem__(unit).fault == "silent":
            raise NoSuchSlaveException()
        return super().__getitem__(unit)


async def main():
    units = {11: Controller(), 12: Controller()}
    server = ModbusTcpServer(Units(slaves=units, single=False), address=("127.0.0.1", 0), ignore_missing_slaves=True)
    serving = asyncio.create_task(server.serve_forever())
    await server.serving
    print(server.server.sockets[0].getsockname()[1], flush=True)
    while line := await asyncio.to_thread(sys.stdin.readline):
        change = json.loads(line)
        unit = units[change.pop("unit")]
        vars(unit).update(change)
        if "os" in unit.occupied:
            unit.signal = None
    serving.cancel()


asyncio.run(main())
