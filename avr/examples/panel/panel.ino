// A host for an IS-C1603: sixteen counters, each of which counts the presses of its key.
// The labels overwrite addresses 70 to 7F.

#ifdef HAVE_HWSERIAL1
HardwareSerial& kit = Serial1;  // a Mega keeps Serial for the monitor
#else
HardwareSerial& kit = Serial;
#endif

const byte KEYS = 16;
const byte FIRST_ADDRESS = 0x70;
const byte CHECK = 0x01, DRAW = 0x27, ASSIGN = 0x2E;
const byte ACKNOWLEDGED = 0x61, REFUSED = 0x6E, DONE = 0x79, PRESS = 0x80;
const byte THREE_LINES = 0x08, LED_CODE = 0x09;
const byte GREEN = 0x22, YELLOW = 0x33;

unsigned presses[KEYS];
bool stale[KEYS];

// Gives the next byte, or -1. A press can come between any two commands, so it is counted here.
int listen() {
  const int received = kit.read();
  if (received > PRESS && received <= PRESS + KEYS) {
    ++presses[received - PRESS - 1];
    stale[received - PRESS - 1] = true;
  }
  return received;
}

bool await(byte wanted) {
  for (const unsigned long start = millis(); millis() - start < 100;) {
    const int received = listen();
    if (received == wanted || received == REFUSED) {
      return received == wanted;
    }
  }
  return false;
}

void writeHex(byte value) {
  kit.print(value >> 4, HEX);
  kit.print(value & 15, HEX);
}

void beginDrawing(byte key, byte operation) {
  kit.write(DRAW);
  writeHex(FIRST_ADDRESS + key);
  writeHex(operation);
}

void label(byte key) {
  char lines[19];
  snprintf(lines, sizeof lines, "Key %-2d      %-6u", key + 1, presses[key]);
  const byte colour = presses[key] % 2 == 0 ? GREEN : YELLOW;
  beginDrawing(key, THREE_LINES);
  kit.print(lines);
  await(DONE);
  beginDrawing(key, LED_CODE);
  writeHex(colour);
  await(DONE);
  // Assigning the page is what loads its colour.
  kit.write(ASSIGN);
  kit.write('0');
  writeHex(key + 1);
  writeHex(FIRST_ADDRESS + key);
  await(DONE);
}

void setup() {
  kit.begin(9600);
  // A controller that is still booting loses the first try.
  do {
    kit.write(CHECK);
  } while (!await(ACKNOWLEDGED));
  memset(stale, true, sizeof stale);
}

void loop() {
  for (byte key = 0; key < KEYS; ++key) {
    listen();
    if (stale[key]) {
      stale[key] = false;
      label(key);
    }
  }
}
